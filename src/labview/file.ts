import type { Labview } from "../../generated/labview.js";
import type { Json } from "../runtime/json.js";
import type { Warning } from "../runtime/reading.js";
import { type Contents, versionOf } from "./contents.js";
import { type LabviewField, Overview, overviewJson } from "./overview.js";
import type { LabviewType } from "./type.js";
import type { LabviewValue } from "./value.js";

/** A LabVIEW datalog or headerless file. */
export class LabviewFile<T = LabviewValue> {
  readonly format = "labview" as const;
  /** The version of the datalog format, such as "8.0". A headerless file has none. */
  readonly version: string | undefined;
  /** The type of every record. `String(type)` gives its notation. */
  readonly type: LabviewType;
  /** How many whole records the file holds. */
  readonly recordCount: number;
  readonly records: readonly T[];
  readonly warnings: readonly Warning[];
  readonly #raw: Labview | undefined;
  #fields: readonly LabviewField[] | undefined;

  /** @internal */
  constructor(contents: Contents, records: readonly T[], warnings: readonly Warning[]) {
    this.version = versionOf(contents);
    this.type = contents.type;
    this.recordCount = records.length;
    this.records = records;
    this.warnings = warnings;
    this.#raw = contents.header;
  }

  /** The generated reader of the header and the type. A headerless file has none. */
  get raw(): Labview | undefined {
    return this.#raw;
  }

  /** The size and range of each of the first fields of the type, over all the records. */
  get fields(): readonly LabviewField[] {
    if (this.#fields) return this.#fields;
    const overview = new Overview(this.type);
    for (const record of this.records) overview.add(record as LabviewValue);
    return (this.#fields = overview.fields());
  }

  /** Everything but the records. */
  toJSON(): Json {
    return overviewJson(this);
  }
}
