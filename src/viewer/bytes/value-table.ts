// The table of the values at the cursor.
import { hex } from "../../runtime/text.js";
import { element, fill, find } from "../dom.js";
import type { HexView } from "./hex-view.js";
import { valuesAt, WIDEST_VALUE } from "./values.js";

export async function showValues(view: HexView): Promise<void> {
  const { bytes, place } = view;
  // The dump says so if the file cannot be read.
  const found = await bytes.read(place, Math.min(bytes.size, place + WIDEST_VALUE)).catch(() => []);
  if (view.bytes !== bytes || view.place !== place) return;
  const cell = (text: string | undefined): HTMLElement => element("td", text ? "" : "faint", text ?? "–");
  const rows = valuesAt(found).map(({ name, little, big }) =>
    element("tr", "", Object.assign(element("th", "", name), { scope: "row" }), cell(little), cell(big)),
  );
  fill(find("#values th"), `At ${hex(place)}`);
  fill(find("#values tbody"), ...rows);
}
