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

export function htmlTable(headings: readonly string[], rows: readonly (readonly Part[])[]): Html {
  const head = markup`<tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr>`;
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  return markup`<div class="scroll" tabindex="0"><table><thead>${head}</thead><tbody>${body}</tbody></table></div>`;
}

/** A button that shows `offset` in the hex dump and the field tree. */
export function jumpTo(offset: number, label: Part): Html {
  return markup`<button class="jump" data-offset="${offset}">${label}</button>`;
}

/** Says what a page leaves out. */
export function leftOut(text: string): Html {
  return markup`<p class="left-out">${text}</p>`;
}
