import type { StlMesh } from "../../index.js";
import { type Html, leftOut, markup } from "../preview/html.js";
import { pngUrl } from "../preview/picture.js";
import { shade } from "./shade.js";

const SIZE = 480;
const VIEWS = 12;

export function stl(mesh: StlMesh): Html {
  if (mesh.triangleCount === 0) return leftOut("The model has no triangles.");
  const views = Array.from({ length: VIEWS }, (_, i) => shade(mesh, SIZE, ((i + 1) * 2 * Math.PI) / VIEWS));
  const drawn = Math.min(...views.map((view) => view.drawn));
  const images = views.map(
    ({ rgba }, i) =>
      markup`<img src="${pngUrl(SIZE, SIZE, rgba)}" alt="The shaded mesh, view ${i + 1}" ${i > 0 && "hidden"}>`,
  );
  return markup`<div class="turntable">${images}<label>Turn <input type="range" min="0" max="${VIEWS - 1}" value="0"></label></div>
${drawn < mesh.triangleCount && leftOut(`The triangles overlap too much to draw them all; at least the first ${drawn} are drawn.`)}`;
}
