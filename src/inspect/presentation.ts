import type { Format, Parsed } from "../index.js";
import type { Exporter } from "./export/exporter.js";
import type { Flag } from "./flags/flag.js";
import type { Previewer } from "./preview/preview.js";
import type { Summary } from "./summary/summary.js";

/** All that the command and the page know of one format. Two formats may share a `Flag`. */
export interface Presentation<F extends Format = Format> {
  /** The format's name in the help and in messages. */
  readonly title: string;
  /** Without one, a file is summarized from its JSON. */
  readonly summary?: Summary<Parsed<F>>;
  readonly preview?: Previewer;
  readonly exporter?: Exporter;
  /** Options of the library, which every command takes. */
  readonly reading?: readonly Flag[];
  /** The keys of those that have no effect on a file that begins with `head`. */
  idle?(head: Uint8Array): readonly string[];
  /** What `export` takes besides. */
  readonly exporting?: readonly Flag[];
}

/** What gives a file's data: a format, or a description of the user's. */
export type Presenter = Pick<Presentation, "preview" | "exporter" | "exporting">;
