// What can be done with the selected bytes.
import { NUMBER_TYPES, type NumberType } from "../../inspect/number-types.js";
import type { Preview } from "../../inspect/preview/preview.js";
import { plural } from "../../reading/text.js";
import { hex, hexBytes } from "../../runtime/text.js";
import { Client } from "../client.js";
import { fill, find } from "../dom.js";
import { Section } from "../sections.js";
import { download } from "../toolbar/exports.js";
import { readBlob } from "./bytes.js";
import type { HexView } from "./hex-view.js";
import { enterOffset } from "./offsets.js";

const MOST_COPIED = 2 ** 20;
/** The wait after the selection moves, in case it moves on. */
const SETTLE_MS = 150;

export class RangeTools {
  private readonly view: HexView;
  private readonly name: string;
  private readonly from = find<HTMLInputElement>("#range [name=from]");
  private readonly length = find<HTMLInputElement>("#range [name=count]");
  private readonly type = find<HTMLSelectElement>("#range select");
  private readonly section = new Section("#numbers");
  private plotter: Client | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private shown = "";

  /** @param name That of the file. */
  constructor(view: HexView, name: string, signal: AbortSignal) {
    this.view = view;
    this.name = name;
    const press = (selector: string, act: () => unknown): void =>
      find(selector).addEventListener("click", act, { signal });
    const select = (from: number, length: number): boolean => {
      if (from < view.bytes.size) view.pick(from, length);
      return from < view.bytes.size;
    };
    const start = (): void => enterOffset(this.from, (from) => select(from, view.range.to - view.range.from));
    const resize = (): void => enterOffset(this.length, (length) => select(view.range.from, length));
    this.from.addEventListener("change", start, { signal });
    this.length.addEventListener("change", resize, { signal });
    press("#all", () => view.selectAll());
    press("#copy", () => this.copy());
    press("#save", () => this.save());
    fill(this.type, new Option("nothing", ""), ...NUMBER_TYPES.map((type) => new Option(type)));
    this.type.addEventListener("change", () => void this.plot(), { signal });
    signal.addEventListener("abort", () => {
      this.stop();
      this.section.show([]);
    });
  }

  /** Follows the selection. */
  update(): void {
    const { range, bytes } = this.view;
    const shown = `${range.from} ${range.to} ${bytes.size}`;
    if (this.shown === shown) return;
    this.shown = shown;
    [this.from.value, this.length.value] = [hex(range.from), String(range.to - range.from)];
    // A page that is not served securely has no clipboard.
    find("#copy").hidden = !navigator.clipboard || range.to - range.from > MOST_COPIED;
    fill(find("#range output"));
    this.stop();
    this.timer = setTimeout(() => void this.plot(), SETTLE_MS);
  }

  async copy(): Promise<void> {
    const { range, bytes } = this.view;
    if (!bytes.blob || find("#copy").hidden) return;
    const said = await navigator.clipboard.writeText(hexBytes(await readBlob(bytes.blob, range.from, range.to))).then(
      () => `Copied ${plural(range.to - range.from, "byte")}`,
      () => "The browser does not allow copying",
    );
    fill(find("#range output"), said);
  }

  private get selected(): Blob | undefined {
    const { range, bytes } = this.view;
    return bytes.blob?.slice(range.from, range.to);
  }

  private save(): void {
    const { selected, name, view } = this;
    if (selected) download(selected, `${name}.${hex(view.range.from)}+${selected.size}.bin`);
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.plotter?.close();
  }

  private async plot(): Promise<void> {
    const { selected: file, name, section } = this;
    const type = this.type.value as NumberType | "";
    this.stop();
    if (!file || type === "") return section.show([]);
    const plotter = (this.plotter = new Client({ file, name, limits: undefined, settings: {} }));
    const show = section.renew({ worker: plotter });
    const take = (preview: Preview | undefined): void => show(preview?.parts ?? []);
    take(await plotter.call("plot", [type, this.view.range.from], take));
  }
}
