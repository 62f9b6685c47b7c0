import type { Entry, Part } from "../../inspect/preview/preview.js";
import type { Client } from "../client.js";

/** What a part of a preview or a summary may ask of the page. A page with only an excerpt of the file lacks the most. */
export interface Host {
  /** Aborted when the part is taken off the page. */
  readonly signal: AbortSignal;
  jump?(offset: number): void;
  /** The worker that made the parts, and can give more of them. */
  readonly worker?: Client;
  readonly live?: {
    saveEntry(entry: Entry): void;
    openEntry(entry: Entry): void;
    chooseX(column: string | undefined): void;
    /** Gives nothing if it fails, which the page then says. */
    sound(): Promise<Blob | undefined>;
  };
}

export interface View<P extends Part = Part> {
  readonly box: HTMLElement;
  /** Takes a later state of the same part, and says whether it could. */
  update?(part: P): boolean;
}

/** An address for `blob` that lasts as long as the part. */
export function urlOf(blob: Blob, { signal }: Host): string {
  const url = URL.createObjectURL(blob);
  signal.addEventListener("abort", () => URL.revokeObjectURL(url));
  return url;
}

/** Calls `fit` when the box gets its size, and when that changes. */
export function onResize(box: Element, { signal }: Host, fit: () => void): void {
  // Resizing within the observer's own call would be reported as a loop.
  const observer = new ResizeObserver(() => requestAnimationFrame(() => signal.aborted || fit()));
  observer.observe(box);
  signal.addEventListener("abort", () => observer.disconnect());
}
