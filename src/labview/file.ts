import type { Labview } from "../../generated/labview.js";
import type { Json } from "../reading/json.js";
import { defineLazy, Hidden } from "../reading/members.js";
import type { Warning } from "../reading/reading.js";
import { type Contents, versionOf } from "./contents.js";
import { type LabviewField, Overview, overviewJson } from "./overview.js";
import type { LabviewSegment, LabviewText } from "./text/description.js";
import type { LabviewType } from "./types/type.js";
import type { LabviewValue } from "./values/value.js";

function fieldsOf(type: LabviewType, records: readonly LabviewValue[]): LabviewField[] {
  const overview = new Overview(type);
  for (const record of records) overview.add(record);
  return overview.fields();
}

/** A LabVIEW datalog, headerless file or text file. */
export class LabviewFile<T = LabviewValue> {
  static readonly #raw = /* @__PURE__ */ new Hidden<Labview | undefined>();

  readonly format = "labview" as const;
  /** The version of the datalog format, such as "8.0". Other files have none. */
  readonly version: string | undefined;
  /** The type of every record. `String(type)` gives its notation. */
  readonly type: LabviewType;
  /** How many whole records the file holds. */
  readonly recordCount: number;
  readonly records: readonly T[];
  /** The value that the `header` option asked for. */
  readonly header: LabviewValue | undefined;
  /** How a text table or an LVM file is written. A binary file has none. */
  readonly text: LabviewText | undefined;
  /** For each record of a text file, what the lines around its numbers say. A binary file has none. */
  readonly segments: readonly LabviewSegment[] | undefined;
  readonly warnings: readonly Warning[];
  /** The size and range of each of the first fields of the type, over all the records. */
  declare readonly fields: readonly LabviewField[];

  /** @internal */
  constructor(contents: Contents, records: readonly T[], warnings: readonly Warning[]) {
    this.version = versionOf(contents);
    this.type = contents.type;
    this.recordCount = records.length;
    this.records = records;
    this.header = contents.header;
    this.text = contents.text;
    this.segments = contents.segments;
    this.warnings = warnings;
    LabviewFile.#raw.set(this, contents.raw);
    defineLazy<LabviewFile<T>>(this, { fields: () => fieldsOf(contents.type, records as readonly LabviewValue[]) });
  }

  /** The generated reader of the header and the type. Other files have none. */
  get raw(): Labview | undefined {
    return LabviewFile.#raw.of(this);
  }

  /** Everything but the records. */
  toJSON(): Json {
    return overviewJson(this);
  }
}
