// Fills the page's sections with what was found in a file.
import type { Part } from "../inspect/preview/preview.js";
import { plural } from "../reading/text.js";
import { hex } from "../runtime/text.js";
import { button, element, fill, find } from "./dom.js";
import type { Findings } from "./messages.js";
import type { Host } from "./parts/host.js";
import { render } from "./parts/render.js";

/** A section that shows parts. What it showed before is told that it is gone. */
export class Section {
  private readonly box: HTMLElement;
  private life = new AbortController();

  constructor(selector: string) {
    this.box = find(selector);
  }

  show(parts: readonly Part[], host?: Omit<Host, "signal">): void {
    this.life.abort();
    this.life = new AbortController();
    const focused = this.box.contains(document.activeElement) ? document.activeElement?.id : undefined;
    this.box.hidden = parts.length === 0;
    fill(find(`#${this.box.id} > div`), ...(host ? render(parts, { ...host, signal: this.life.signal }) : []));
    if (focused) document.getElementById(focused)?.focus();
  }
}

export function showFaults({ warnings, error }: Pick<Findings, "warnings" | "error">, jump: Host["jump"]): void {
  const items = [
    ...(error ? [{ ...error, message: error.reason + (error.field && ` (${error.field})`) }] : []),
    ...warnings,
  ];
  const box = find("#faults");
  box.hidden = items.length === 0;
  box.className = error ? "error" : "";
  fill(find("#faults h2"), error ? "The file could not be read" : plural(items.length, "warning"));
  const lines = items.map(({ message, offset, code }) =>
    element(
      "li",
      "",
      button(hex(offset), () => jump(offset), "link"),
      ` ${message} `,
      element("span", "faint", `[${code}]`),
    ),
  );
  fill(find("#faults ul"), ...lines);
}

/** Says how the latest thing that was asked for went. */
export function showStatus(text: string, isProblem = false): void {
  fill(find("#status"), text).className = isProblem ? "problem" : "faint";
}
