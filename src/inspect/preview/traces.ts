// Series of numbers as small line charts.
import { type Html, leftOut, markup } from "./html.js";

export interface Series {
  readonly label: string;
  readonly values: ArrayLike<number | bigint>;
}

export const MOST_SERIES = 16;
const WIDTH = 800;
const HEIGHT = 100;

/** The least and greatest finite value in each column, so that no peak is lost between two of them. */
function envelope(values: Series["values"]): (readonly [low: number, high: number])[] {
  const columns = Math.min(WIDTH, values.length);
  return Array.from({ length: columns }, (_, column) => {
    let [low, high] = [Infinity, -Infinity];
    const end = Math.floor(((column + 1) * values.length) / columns);
    for (let i = Math.floor((column * values.length) / columns); i < end; i++) {
      const value = Number(values[i]);
      if (!Number.isFinite(value)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return [low, high];
  });
}

function chart({ label, values }: Series): Html {
  const columns = envelope(values);
  const [least, most] = [Math.min(...columns.map(([low]) => low)), Math.max(...columns.map(([, high]) => high))];
  // Halving first keeps the span of the largest doubles finite.
  const y = (value: number): string =>
    (HEIGHT * (most === least ? 0.5 : 0.97 - (0.94 * (value / 2 - least / 2)) / (most / 2 - least / 2))).toFixed(1);
  const steps = columns.map(([low, high], i) => {
    if (low > high) return "";
    const x = ((i * WIDTH) / Math.max(1, columns.length - 1)).toFixed(1);
    return `${i === 0 || columns[i - 1][0] > columns[i - 1][1] ? "M" : "L"}${x} ${y(low)}V${y(high)}`;
  });
  const short = (value: number): string => String(Number(value.toPrecision(6)));
  const caption = `${label}: ${values.length} values${least <= most ? `, ${short(least)} to ${short(most)}` : ""}`;
  return markup`<figure><figcaption>${caption}</figcaption><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" role="img" aria-label="${caption}"><path d="${steps.join("")}"/></svg></figure>`;
}

export function traces(series: readonly Series[]): Html {
  if (series.length === 0) return leftOut("There are no numbers to draw.");
  const note = series.length > MOST_SERIES && leftOut(`Only the first ${MOST_SERIES} traces are drawn.`);
  return markup`<div class="scroll" tabindex="0">${series.slice(0, MOST_SERIES).map(chart)}</div>${note}`;
}
