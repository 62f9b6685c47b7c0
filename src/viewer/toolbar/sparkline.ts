const SVG = "http://www.w3.org/2000/svg";

/** A small plot with no axes, by which a right reading is told from noise. */
export function sparkline(values: ArrayLike<number>): Element {
  const finite = Array.from(values).filter(Number.isFinite);
  const [low, high] = [Math.min(...finite), Math.max(...finite)];
  // Halved, since the difference of two doubles may be too large for one.
  const heightOf = (value: number): number => (high > low ? (high / 2 - value / 2) / (high / 2 - low / 2) : 0.5);
  const line = document.createElementNS(SVG, "polyline");
  line.setAttribute("points", finite.map((value, i) => `${i},${heightOf(value).toFixed(3)}`).join(" "));
  const picture = document.createElementNS(SVG, "svg");
  picture.setAttribute("viewBox", `0 -0.1 ${Math.max(1, finite.length - 1)} 1.2`);
  picture.setAttribute("preserveAspectRatio", "none");
  picture.ariaHidden = "true";
  picture.append(line);
  return picture;
}
