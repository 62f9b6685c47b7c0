import type { Warning } from "../../index.js";
import type { InputFile } from "../input.js";
import type { Sink } from "../output.js";

export const KINDS = ["csv", "npy", "json", "wav", "png", "bin"] as const;
export type Kind = (typeof KINDS)[number];

/** The flags that choose what is exported. */
export interface Selection {
  readonly channels?: number;
  readonly field?: string;
  readonly as?: string;
  readonly at?: number;
  readonly count?: number;
  readonly fill?: number;
  readonly entry?: string;
}

/** One format to one kind of output. */
export interface Export {
  /** The flags that it takes; any other is a wrong call. */
  readonly takes?: readonly (keyof Selection)[];
  /** Returns the input's warnings. Throws `UsageError` if the selection does not suit the file. */
  write(input: InputFile, sink: Sink, selection: Selection): Promise<readonly Warning[]>;
}

export type Exporter = { readonly [K in Kind]?: Export };
