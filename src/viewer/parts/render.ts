import type { Part } from "../../inspect/preview/preview.js";
import { button, type Child, element, fill } from "../dom.js";
import { type Host, urlOf } from "./host.js";
import { icon, image } from "./image.js";
import { mesh } from "./mesh.js";
import { plot } from "./plot.js";
import { table } from "./table.js";

function player(host: Host): Child {
  const { live } = host;
  if (!live) return undefined;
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

export function render(parts: readonly Part[], host: Host): Child[] {
  return parts.map((part, index) => {
    switch (part.kind) {
      case "table":
        return table(part, host);
      case "plot":
        return plot(part, index, host);
      case "image":
        return image(part, host);
      case "mesh":
        return mesh(part);
      case "icon":
        return icon(part, host);
      case "sound":
        return player(host);
      default:
        return element("p", part.kind, part.text);
    }
  });
}
