// A preview shows what a file's data means. It is plain data, which a worker can post and a page can hold.
import type { Selection } from "../export/exporter.js";
import type { InputFile } from "../input.js";
import type { Series } from "./series.js";

/** Text; a link to a place in the file; where a range lies in a whole, as two shares of it; or a tar entry's buttons. */
export type Content =
  | string
  | { readonly text: string; readonly offset: number }
  | { readonly bar: readonly [start: number, size: number] }
  | { readonly entry: string }
  | readonly Content[];

export interface TablePart {
  readonly kind: "table";
  readonly headings?: readonly string[] | undefined;
  readonly rows: readonly (readonly Content[])[];
  /** An "r" for each column that is aligned right, as in "lrr". */
  readonly align?: string | undefined;
  /** Set if these are some of `total` rows, from `first` on. */
  readonly page?: { readonly first: number; readonly total: number } | undefined;
}

/** Series that share their x axis. */
export interface PlotPart {
  readonly kind: "plot";
  /** With its unit, such as "Time (s)". */
  readonly xLabel: string;
  readonly series: readonly Series[];
  /** Where records begin, or cues lie. */
  readonly marks: readonly { readonly x: number; readonly text: string }[];
}

export interface ImagePart {
  readonly kind: "image";
  readonly width: number;
  readonly height: number;
  /** RGBA, or a file of the media type `type`. */
  readonly data: Uint8ClampedArray | Uint8Array;
  readonly type?: string;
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
  | { readonly kind: "sound" }
  | { readonly kind: "text" | "note" | "problem"; readonly text: string };

/** A way to read a file that does not state its type. */
export interface Choice {
  /** The text of each flag, by its name. A switch has an empty one. */
  readonly flags: Readonly<Record<string, string>>;
  readonly title: string;
  readonly detail: string;
}

export interface Preview {
  readonly parts: readonly Part[];
  /** Values to offer for a flag, by its name. */
  readonly hints?: Readonly<Record<string, readonly string[]>>;
  /** The flags that such a file seldom needs. */
  readonly minor?: readonly string[];
  readonly choices?: readonly Choice[];
}

export interface PreviewRequest {
  readonly selection: Selection;
  /** The first row of a long table. */
  readonly first: number;
  /** Set if it is to be stored in a page that does not hold the file, and so must be small. */
  readonly compact: boolean;
}

export type Previewer = (input: InputFile, request: PreviewRequest) => Promise<Preview>;

export const note = (text: string): Part => ({ kind: "note", text });

export function bar(start: number, size: number, whole: number): Content {
  const from = Math.min(start / whole || 0, 1);
  return { bar: [from, Math.min(size / whole || 0, 1 - from)] };
}
