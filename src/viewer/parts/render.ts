import type { Part } from "../../inspect/preview/preview.js";
import { button, element, fill } from "../dom.js";
import { type Host, urlOf, type View } from "./host.js";
import { icon, image } from "./image.js";
import { mesh } from "./mesh.js";
import { plot } from "./plot.js";
import { table } from "./table.js";

function player(host: Host): HTMLElement {
  const { live } = host;
  if (!live) return Object.assign(element("div"), { hidden: true });
  const play = button("Play", async () => {
    play.disabled = true;
    const sound = await live.sound();
    play.disabled = false;
    if (!sound) return;
    const audio = Object.assign(element("audio"), { controls: true, autoplay: true, src: urlOf(sound, host) });
    host.signal.addEventListener("abort", () => audio.pause());
    fill(box, audio);
    audio.focus();
  });
  const box = element("div", "tools sound", play);
  return box;
}

/** @param index Its place among the parts of the preview. */
export function render(part: Part, index: number, host: Host): View {
  switch (part.kind) {
    case "table":
      return table(part, index, host);
    case "plot":
      return plot(part, index, host);
    case "image":
      return { box: image(part, host) };
    case "mesh":
      return { box: mesh(part) };
    case "icon":
      return { box: icon(part, host) };
    case "sound":
      return { box: player(host), update: () => true };
    default:
      return { box: element("p", part.kind, part.text) };
  }
}
