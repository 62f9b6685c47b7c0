// A preview shows what a file's data means. But for the functions that give more of a part, it is plain data, which
// a worker can post and a page can hold.
import type { Selection } from "../export/exporter.js";
import type { InputFile } from "../input.js";
import type { Series } from "./series.js";

/** Text; a link to a place in the file; where a range lies in a whole, as two shares of it; or a tar entry's buttons. */
export type Content =
  | string
  | { readonly text: string; readonly offset: number }
  | { readonly bar: readonly [start: number, size: number] }
  | Entry
  | readonly Content[];

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Entry {
  readonly entry: string;
  /** Set if its content is these bytes of the file as stored. */
  readonly span?: Span | undefined;
}

export const PAGE_ROWS = 500;

export interface TablePart {
  readonly kind: "table";
  readonly headings?: readonly string[] | undefined;
  readonly rows: readonly (readonly Content[])[];
  /** An "r" for each column that is aligned right, as in "lrr". */
  readonly align?: string | undefined;
  /** Set if these are the rows from `first` on, of `total` that have been met. Unless that is `complete`, there are more. */
  readonly page?: { readonly first: number; readonly total: number; readonly complete: boolean } | undefined;
  /** The page that has `row`, or else the last. */
  readonly turn?: ((row: number) => Promise<TablePart>) | undefined;
}

/** Series that share their x axis. */
export interface PlotPart {
  readonly kind: "plot";
  /** With its unit, such as "Time (s)". */
  readonly xLabel: string;
  readonly series: readonly Series[];
  /** Where records begin, or cues lie. */
  readonly marks: readonly { readonly x: number; readonly text: string }[];
  /** The least and greatest x, if the series have yet to reach them. */
  readonly extent?: readonly [from: number, to: number] | undefined;
  /** The columns that may be the x axis, and the one that is. */
  readonly axes?: { readonly names: readonly string[]; readonly chosen: string | undefined } | undefined;
  /** Set if `series` are an outline. It gives them in more detail, from one x to another. */
  readonly closer?: ((from: number, to: number) => Promise<readonly Series[]>) | undefined;
}

export interface ImagePart {
  readonly kind: "image";
  readonly width: number;
  readonly height: number;
  /** RGBA, or a file of the media type `type`. */
  readonly data: Uint8ClampedArray | Uint8Array;
  readonly type?: string;
}

export interface IconPart {
  readonly kind: "icon";
  readonly ico: Uint8Array;
  readonly text: string;
}

export interface MeshPart {
  readonly kind: "mesh";
  readonly positions: Float32Array;
  readonly colors: Uint8Array | undefined;
  readonly bounds: { readonly min: readonly number[]; readonly max: readonly number[] };
}

export type Part =
  | TablePart
  | PlotPart
  | ImagePart
  | MeshPart
  | IconPart
  | { readonly kind: "sound" }
  | { readonly kind: "text" | "note" | "problem"; readonly text: string };

/** A way to read a file that does not state its type. */
export interface Choice {
  /** The text of each flag, by its name. A switch has an empty one. */
  readonly flags: Readonly<Record<string, string>>;
  readonly title: string;
  readonly detail: string;
  /** The first values that it gives, to be drawn. */
  readonly values: ArrayLike<number>;
}

export interface Preview {
  readonly parts: readonly Part[];
  /** Values to offer for a flag, by its name. */
  readonly hints?: Readonly<Record<string, readonly string[]>>;
  /** What was taken for a flag that is not given, and that the command would need. */
  readonly implied?: Readonly<Record<string, string>>;
  /** The flags that such a file seldom needs. */
  readonly minor?: readonly string[];
  readonly choices?: readonly Choice[];
}

export interface PreviewRequest {
  readonly selection: Selection;
  /** The column that was chosen for the x axis. */
  readonly x?: string | undefined;
  /** Set if it is to be stored in a page that does not hold the file, and so must be small. */
  readonly compact: boolean;
  /** Is given a way to look at what there is so far, by a preview that may take long. */
  readonly soFar?: ((look: () => Preview) => void) | undefined;
}

export type Previewer = (input: InputFile, request: PreviewRequest) => Promise<Preview>;

export const note = (text: string): Part => ({ kind: "note", text });

export function bar(start: number, size: number, whole: number): Content {
  const from = Math.min(start / whole || 0, 1);
  return { bar: [from, Math.min(size / whole || 0, 1 - from)] };
}
