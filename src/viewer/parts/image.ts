// An image that zooms.
import type { IconPart, ImagePart } from "../../inspect/preview/preview.js";
import { button, element, fill, onDrag, onKeys, onWheel } from "../dom.js";
import { type Host, onResize, urlOf } from "./host.js";

const MOST_ZOOM = 64;

function pictureOf({ width, height, data, type }: ImagePart, host: Host): HTMLElement {
  if (type)
    return Object.assign(element("img"), {
      src: urlOf(new Blob([data as BlobPart], { type }), host),
      draggable: false,
    });
  const canvas = Object.assign(element("canvas"), { width, height, role: "img" });
  canvas.getContext("2d")?.putImageData(new ImageData(data as Uint8ClampedArray<ArrayBuffer>, width, height), 0, 0);
  return canvas;
}

export function image(part: ImagePart, host: Host): HTMLElement {
  const { width, height, data, type } = part;
  const picture = Object.assign(pictureOf(part, host), { className: "picture", ariaLabel: "The image" });
  const frame = Object.assign(element("div", "frame", picture), {
    ariaLabel: "Image. Plus and minus zoom.",
    role: "group",
  });
  const [percent, readout] = [element("span", "faint"), element("span", "readout")];
  let scale = 1;
  let fitted = true;

  const fitting = (): number => {
    const most = Math.min(frame.offsetWidth / width, frame.offsetHeight / height, MOST_ZOOM);
    return most > 1 ? Math.floor(most) : most;
  };
  /** The point `x`, `y` of the frame stays where it is. */
  function zoomTo(next: number, x = frame.clientWidth / 2, y = frame.clientHeight / 2): void {
    const before = [frame.scrollLeft + x - picture.offsetLeft, frame.scrollTop + y - picture.offsetTop];
    const ratio = Math.min(Math.max(next, Math.min(fitting(), 1)), MOST_ZOOM) / scale;
    if (!(ratio > 0)) return;
    scale *= ratio;
    fitted = false;
    Object.assign(picture.style, { width: `${width * scale}px`, height: `${height * scale}px` });
    picture.style.imageRendering = scale > 1 ? "pixelated" : "auto";
    frame.scrollTo(before[0] * ratio - x + picture.offsetLeft, before[1] * ratio - y + picture.offsetTop);
    fill(percent, `${Math.round(scale * 100)}%`);
  }
  const [zoomIn, zoomOut] = [2, 0.5].map((factor) => () => zoomTo(scale * factor));
  const fit = (): void => {
    zoomTo(fitting());
    fitted = true;
  };

  onResize(frame, host, () => fitted && fit());
  onKeys(frame, { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit });
  onWheel(frame, (factor, { x, y }) => {
    const { left, top } = frame.getBoundingClientRect();
    zoomTo(scale * factor, x - left, y - top);
  });
  onDrag(picture, (dx, dy) => frame.scrollBy(-dx, -dy));
  picture.addEventListener("pointermove", ({ offsetX, offsetY }) => {
    const [x, y] = [offsetX, offsetY].map((at) => Math.floor(at / scale));
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    const at = (y * width + x) * 4;
    fill(readout, `x ${x}, y ${y}`, !type && `: RGBA ${data.subarray(at, at + 4).join(", ")}`);
  });
  const tools = [button("Zoom in", zoomIn), button("Zoom out", zoomOut), button("Fit", fit), percent, readout];
  return element("div", "", frame, element("div", "tools", ...tools));
}

export function icon({ ico, text }: IconPart, host: Host): HTMLElement {
  const src = urlOf(new Blob([ico as BlobPart], { type: "image/x-icon" }), host);
  return element("p", "icon", Object.assign(element("img"), { src, alt: "" }), element("span", "faint", text));
}
