import type { Warning } from "../../index.js";
import type { InputFile } from "../input.js";

/** What a file is and holds, for a person or for a program. Only one of `lines` and `json` is called. */
export interface Report {
  lines(): Iterable<string> | AsyncIterable<string>;
  json(): unknown | Promise<unknown>;
  /** Called last, since reading may go on until then. */
  warnings(): readonly Warning[];
}

/** How one format is summarized. The lines need no escaping; the first says what the file is. */
export interface Summary<Result> {
  lines(result: Result): Iterable<string>;
  /** The same report from a stream, in bounded memory; or nothing, to have this input read whole. */
  stream?(input: InputFile): Promise<Report | undefined>;
}
