import type { InputFile } from "../input.js";

export const KINDS = ["csv", "npy", "json", "wav", "png", "ico", "bin"] as const;
export type Kind = (typeof KINDS)[number];

/** Where an export goes. What it is given must not be changed afterwards. */
export interface Sink {
  write(data: string | Uint8Array): Promise<void>;
  /** Overwrites the first bytes, for a header whose numbers are known only at the end. See `Export.rewritesStart`. */
  rewriteStart(bytes: Uint8Array): Promise<void>;
}

/** The values of the flags that choose what is exported, by their keys. */
export type Selection = Readonly<Record<string, unknown>>;

/** One format to one kind of output. `Chosen` has the keys of the format's `exporting` flags. */
export interface Export<Chosen = Selection> {
  /** The flags that it takes; any other is a wrong call. */
  readonly takes?: readonly (keyof Chosen & string)[];
  /** Set if it calls `rewriteStart`. A pipe cannot do that, so it is then run twice. */
  readonly rewritesStart?: true;
  /** Throws what `write` would, for an export that takes long over its first byte. */
  check?(input: InputFile, selection: Chosen): Promise<unknown>;
  /** Throws `UsageError` if the selection does not suit the file. Remarks go to `input.notes`. */
  write(input: InputFile, sink: Sink, selection: Chosen): Promise<void>;
}

export type Exporter<Chosen = Selection> = { readonly [K in Kind]?: Export<Chosen> };
