import type { Series } from "../../inspect/preview/series.js";

/** What a part of a preview or a summary may ask of the page. */
export interface Host {
  jump(offset: number): void;
  /** Aborted when the part is taken off the page. */
  readonly signal: AbortSignal;
  /** Undefined if the page holds only an excerpt of the file. */
  readonly live:
    | {
        turnTo(row: number): void;
        saveEntry(path: string): void;
        openEntry(path: string): void;
        /** These two give nothing if they fail, which the page then says. */
        zoom(part: number, from: number, to: number): Promise<Series[] | undefined>;
        sound(): Promise<Blob | undefined>;
      }
    | undefined;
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
