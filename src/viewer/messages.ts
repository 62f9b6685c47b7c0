// What the command, the page and the page's workers tell each other. It is all plain data.
import type { ErrorCode, Format, Limits } from "../index.js";
import type { Kind } from "../inspect/export/exporter.js";
import type { FieldNode } from "../inspect/fields/field-node.js";
import type { NumberType } from "../inspect/number-types.js";
import type { Part, Preview, TablePart } from "../inspect/preview/preview.js";
import type { Series } from "../inspect/preview/series.js";

/** The text of each flag that is given, by its name, such as `--channels`. A switch has an empty one. */
export type Settings = Readonly<Record<string, string>>;

/** A flag, as the page offers it. */
export interface Control {
  readonly flag: string;
  readonly label: string;
  readonly help: string;
  readonly isSwitch: boolean;
  readonly choices: readonly string[] | undefined;
  /** The flag without which it means nothing. */
  readonly needs: string | undefined;
  /** Whether it changes how the file is read, rather than what is taken from it. */
  readonly reads: boolean;
}

/** An error or a warning. */
export interface Remark {
  readonly code: ErrorCode;
  readonly message: string;
  readonly offset: number;
  /** What the offset counts in, if that is not the bytes that are shown. */
  readonly within?: string | undefined;
}

/** What is said of a file in words. */
export interface Findings {
  readonly format: Format | undefined;
  /** The format's name for people; undefined if the file does not tell how to read it. */
  readonly title: string | undefined;
  readonly summary: readonly Part[];
  readonly warnings: readonly Remark[];
  readonly error: Remark | undefined;
  readonly controls: readonly Control[];
}

/** A limit may stop the fields of a file whose data can all be had. */
export const showsDamage = ({ error }: Findings): boolean => error !== undefined && error.code !== "limit";

/** A file's fields, and the bytes that they lie in. */
export interface Layout<Held = Blob> {
  readonly fields: FieldNode[];
  /** The bytes to show, if they are not the file's own. */
  readonly decoded: Held | undefined;
  /** Whether the fields that lie in those bytes are the ones marked `decoded`. */
  readonly marked: boolean;
  /** Set if the fields are those of only this many bytes at the start. Decoded bytes are then only the start too. */
  readonly upTo?: number;
}

/** What has been learned since the last time. */
export interface News<Held = Blob> {
  readonly findings?: Findings;
  readonly layout?: Layout<Held>;
}

export interface Download {
  readonly kind: Kind;
  /** The names of the flags that it takes. */
  readonly takes: readonly string[];
  /** Set if it works only once this flag is given. */
  readonly needs?: string;
}

/** What a worker is started for. Any other file, or other settings, get another worker. */
export interface Job {
  readonly file: Blob;
  readonly name: string;
  readonly limits: Partial<Limits> | undefined;
  readonly settings: Settings;
}

/** The methods of a worker. Calls may overlap. `read` and the two that give a preview also tell what they have so far. */
export interface Work {
  read(): News;
  /** The nodes to put in place of `fold`: its first items, or those around the byte at `offset`. */
  unfold(fold: FieldNode, offset?: number): FieldNode[];
  /** @param x The column that was chosen for the x axis. */
  preview(format: Format | undefined, x: string | undefined): Preview;
  /** The file as numbers of one type, where it lies at `offset` in another. */
  plot(type: NumberType, offset: number): Preview;
  /** A plot of the preview, by its index among the parts, from one x to another. */
  zoom(part: number, from: number, to: number): Series[];
  /** The page that has `row`, of a table of the preview. */
  turn(part: number, row: number): TablePart | undefined;
  downloads(format: Format | undefined, isDamaged: boolean): Download[];
  export(kind: Kind): { file: Blob; notes: string[] };
  sound(): Blob;
}

export interface Call {
  readonly id: number;
  readonly method: keyof Work;
  readonly args: readonly unknown[];
}

export type Reply =
  | { readonly id: number; readonly value: unknown; readonly isFinal: boolean }
  | { readonly id: number; readonly failure: string }
  | { readonly progress: number };

/** The bytes of a file that is not embedded whole are in blocks of this size. */
export const BLOCK_BYTES = 1024;

/** What the command found in a file that is too large to embed. */
export interface Excerpt {
  readonly findings: Findings;
  /** `decoded` is set if the blocks are of decoded data. */
  readonly layout: Layout<true>;
  readonly preview: Preview;
  readonly exports: readonly Download[];
  /** Of the bytes that the blocks are from. */
  readonly size: number;
  /** By their numbers. */
  readonly blocks: Record<number, Uint8Array>;
}

/** A description that reads every file in place of the formats. */
export interface Description {
  readonly id: string;
  /** The name of its file. */
  readonly name: string;
}

export interface CompiledDescription extends Description {
  /** An expression that gives the readers. */
  readonly script: string;
  /** Those that name it on a command line. */
  readonly flags: readonly string[];
}

/** What `view --watch` tells its page at the start, and after each save. */
export interface Saved {
  /** The last one that had no mistake. */
  readonly description: CompiledDescription | undefined;
  /** `line` is the text of the line that the message names. */
  readonly mistake?: { readonly message: string; readonly line: string | undefined };
}

/** What the command puts in a page. */
export interface PageData {
  readonly settings: Settings;
  readonly limits?: Partial<Limits> | undefined;
  readonly description?: CompiledDescription | undefined;
  readonly file?:
    | ({ readonly name: string; readonly size: number } & (
        { readonly bytes: Uint8Array } | { readonly excerpt: Excerpt } | { readonly url: string }
      ))
    | undefined;
}

/** The typed arrays that page data may hold. In its JSON, each is `{ "$array": name, "base64": text }`. */
export const ARRAYS = { Uint8Array, Uint8ClampedArray, Float32Array, Float64Array };
