// Fills the page's sections with what was found in a file.
import type { Part } from "../inspect/preview/preview.js";
import { plural } from "../reading/text.js";
import { hex } from "../runtime/text.js";
import { button, element, fill, find } from "./dom.js";
import type { Findings } from "./messages.js";
import type { Host, View } from "./parts/host.js";
import { render } from "./parts/render.js";

interface Shown {
  readonly kind: Part["kind"];
  readonly view: View;
  readonly life: AbortController;
}

/** A section that shows parts. One that is taken off the page is told so. */
export class Section {
  private readonly box: HTMLElement;
  private readonly list: HTMLElement;
  private shown: Shown[] = [];

  constructor(selector: string) {
    this.box = find(selector);
    this.list = find(`${selector} > div`);
  }

  show(parts: readonly Part[], host: Omit<Host, "signal"> = {}): void {
    this.renew(host)(parts);
  }

  /** Gives a function that shows parts in place of the present ones, and then each later state of those. */
  renew(host: Omit<Host, "signal">): (parts: readonly Part[]) => void {
    let isFirst = true;
    return (parts) => {
      const focused = this.box.contains(document.activeElement) ? document.activeElement?.id : undefined;
      const before = this.shown;
      this.box.hidden = parts.length === 0;
      this.shown = parts.map((part, i) => {
        const old = before.at(i);
        if (!isFirst && old?.kind === part.kind && old.view.update?.(part)) return old;
        const life = new AbortController();
        const view = render(part, i, { ...host, signal: life.signal });
        this.list.insertBefore(view.box, old?.view.box ?? null);
        return { kind: part.kind, view, life };
      });
      for (const { view, life } of before.filter((old) => !this.shown.includes(old))) {
        life.abort();
        view.box.remove();
      }
      isFirst = false;
      if (focused) document.getElementById(focused)?.focus();
    };
  }
}

/** A file that does not tell how to read it is not at fault, and gets only a note. */
export function showFaults({ title, warnings, error }: Findings, jump: (offset: number) => void): void {
  const isUnknown = title === undefined && (error?.code === "unrecognized" || error?.code === "ambiguous");
  const note = error?.code === "ambiguous" ? "the file has no header, so it does not state its type" : error?.message;
  fill(find("#unknown"), isUnknown && note && `${note[0].toUpperCase()}${note.slice(1)}.`);
  const items = isUnknown ? [] : [...(error ? [error] : []), ...warnings];
  const box = find("#faults");
  box.hidden = items.length === 0;
  box.className = error ? "error" : "";
  fill(find("#faults h2"), error ? "The file could not be read" : plural(items.length, "warning"));
  const lines = items.map(({ message, offset, within, code }) =>
    element(
      "li",
      "",
      within ? `${hex(offset)} of ${within}:` : button(hex(offset), () => jump(offset), "link"),
      ` ${message} `,
      element("span", "faint", `[${code}]`),
    ),
  );
  fill(find("#faults ul"), ...lines);
}
