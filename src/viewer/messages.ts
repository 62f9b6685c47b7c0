// What the command, the page and the page's worker tell each other. It is all plain data.
import type { Limits, Warning } from "../index.js";
import type { Kind } from "../inspect/export/exporter.js";
import type { Fault, FieldNode } from "../inspect/fields/field-node.js";
import type { Part, Preview } from "../inspect/preview/preview.js";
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
  /** Whether it changes how the file is read, rather than what is taken from it. */
  readonly reads: boolean;
}

/** All that is shown of a file but its preview and its bytes. */
export interface Findings {
  /** The format's name for people; undefined if it was not recognized. */
  readonly title: string | undefined;
  readonly summary: readonly Part[];
  readonly fields: FieldNode[];
  readonly warnings: readonly Warning[];
  readonly error: Fault | undefined;
  readonly controls: readonly Control[];
  /** Each kind of export, with the names of the flags that it takes. */
  readonly exports: readonly { readonly kind: Kind; readonly takes: readonly string[] }[];
}

/** The methods of the worker. Each is done with before the next begins. */
export interface Work {
  open(file: Blob, name: string, limits: Partial<Limits> | undefined): void;
  /** `decoded` is what the fields lie in, if that is not the file. */
  read(settings: Settings): { findings: Findings; decoded: Blob | undefined };
  preview(settings: Settings, first: number): Preview;
  /** A plot of the latest preview, by its index among the parts, from one x to another. */
  zoom(part: number, from: number, to: number): Series[];
  /** The nodes to put in place of `fold`: its first items, or those around the byte at `offset`. */
  unfold(fold: FieldNode, offset?: number): FieldNode[];
  export(settings: Settings, kind: Kind): { file: Blob; notes: string[] };
  sound(settings: Settings): Blob;
}

export interface Call {
  readonly method: keyof Work;
  readonly args: readonly unknown[];
}

export type Reply = { readonly value: unknown } | { readonly failure: string } | { readonly progress: number };

/** The bytes of a file that is not embedded whole are in blocks of this size. */
export const BLOCK_BYTES = 1024;

/** What the command found in a file that is too large to embed. */
export interface Excerpt {
  readonly findings: Findings;
  readonly preview: Preview;
  /** Whether the blocks are of decoded data, and so hold the `decoded` fields. */
  readonly decoded: boolean;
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

/** What the command puts in a page. */
export interface PageData {
  readonly settings: Settings;
  readonly limits?: Partial<Limits> | undefined;
  /** `script` is an expression that gives the readers. `flags` are those that name it on a command line. */
  readonly description?: (Description & { readonly script: string; readonly flags: readonly string[] }) | undefined;
  readonly file?:
    | ({ readonly name: string; readonly size: number } & (
        { readonly bytes: Uint8Array } | { readonly excerpt: Excerpt }
      ))
    | undefined;
}

/** The typed arrays that page data may hold. In its JSON, each is `{ "$array": name, "base64": text }`. */
export const ARRAYS = { Uint8Array, Uint8ClampedArray, Float32Array, Float64Array };
