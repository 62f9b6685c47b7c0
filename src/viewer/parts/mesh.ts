// A mesh that turns.
import type { MeshPart } from "../../inspect/preview/preview.js";
import { type Camera, closestZoom, shade } from "../../inspect/stl/shade.js";
import { button, element, onDrag, onKeys, onWheel } from "../dom.js";

const SIZE = 720;
const STEP = Math.PI / 12;
const RADIANS_A_PIXEL = 0.01;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export function mesh(part: MeshPart): HTMLElement {
  const canvas = Object.assign(element("canvas", "mesh"), { width: SIZE, height: SIZE, role: "img" });
  canvas.ariaLabel = "The mesh. Arrow keys turn it, and plus and minus zoom.";
  const cut = element("span", "note", "The triangles overlap too much to draw them all.");
  const home: Camera = { azimuth: Math.PI / 6, elevation: Math.PI / 6, zoom: closestZoom(part) };
  let camera = home;
  let due = false;

  function draw(): void {
    due = false;
    const { rgba, drawn } = shade(part, SIZE, camera);
    canvas.getContext("2d")?.putImageData(new ImageData(rgba, SIZE, SIZE), 0, 0);
    cut.hidden = drawn === part.positions.length / 9;
  }
  function look(next: Camera): void {
    camera = next;
    if (!due) requestAnimationFrame(draw);
    due = true;
  }
  const turn = (right: number, down: number): void =>
    look({
      ...camera,
      azimuth: camera.azimuth + right,
      elevation: clamp(camera.elevation + down, -Math.PI / 2, Math.PI / 2),
    });
  const zoom = (factor: number): void => look({ ...camera, zoom: clamp(camera.zoom * factor, 0.5, 32) });
  const [zoomIn, zoomOut, reset] = [() => zoom(1.25), () => zoom(0.8), () => look(home)];

  onDrag(canvas, (dx, dy) => turn(dx * RADIANS_A_PIXEL, dy * RADIANS_A_PIXEL));
  onWheel(canvas, zoom);
  onKeys(canvas, {
    ArrowLeft: () => turn(-STEP, 0),
    ArrowRight: () => turn(STEP, 0),
    ArrowUp: () => turn(0, -STEP),
    ArrowDown: () => turn(0, STEP),
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: reset,
  });
  draw();
  const tools = [button("Zoom in", zoomIn), button("Zoom out", zoomOut), button("Reset", reset)];
  return element(
    "div",
    "",
    element("div", "stage", canvas),
    element("div", "tools", ...tools, element("span", "faint", "Drag to turn."), cut),
  );
}
