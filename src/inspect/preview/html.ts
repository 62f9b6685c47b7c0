// HTML in which text stays text: whatever is put into a template is escaped, unless it is itself from a template.
import { escapeControls } from "../text.js";

export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

type Part = Html | string | number | bigint | undefined | false | readonly Part[];

function markupOf(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (Array.isArray(part)) return part.map(markupOf).join("");
  if (part === undefined || part === false) return "";
  return escapeControls(String(part)).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** The tag is not named `html`, under which name the formatter would add white space that shows in the page. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(strings.reduce((text, next, i) => text + markupOf(parts[i - 1]) + next));
}

const MOST_ROWS = 1000;

/** A table with a row for each of the first items. */
export function htmlTable<T>(
  headings: readonly string[],
  items: readonly T[],
  cells: (item: T, index: number) => Part[],
): Html {
  const rows = items.slice(0, MOST_ROWS).map(cells);
  const note = items.length > MOST_ROWS && leftOut(`The first ${MOST_ROWS} of ${items.length} rows are shown.`);
  const head = markup`<tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr>`;
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  return markup`<div class="scroll" tabindex="0"><table><thead>${head}</thead><tbody>${body}</tbody></table></div>${note}`;
}

/** Where a range lies within `whole`, as a bar. */
export function bar(start: number, size: number, whole: number): Html {
  const from = Math.min(start / whole || 0, 1);
  const [left, width] = [from, Math.min(size / whole || 0, 1 - from)].map((share) => (share * 100).toFixed(2));
  return markup`<span class="bar">${size > 0 && markup`<span style="left:${left}%;width:${width}%"></span>`}</span>`;
}

/** A button that shows `offset` in the hex dump and the field tree. */
export function jumpTo(offset: number, label: Part): Html {
  return markup`<button class="jump" data-offset="${offset}">${label}</button>`;
}

/** Says what a page leaves out. */
export function leftOut(text: string): Html {
  return markup`<p class="left-out">${text}</p>`;
}
