// Reads each table once, when it is first needed, and gathers the warnings of them all.
import type { Pe } from "../../generated/pe.js";
import { once } from "../reading/members.js";
import type { Reading, Warning } from "../reading/reading.js";
import { ParseError } from "../runtime/parse-error.js";
import { AddressSpace } from "./address-space.js";
import { Table } from "./table.js";

type Outcome<T> = ({ readonly value: T } | { readonly error: ParseError }) & { readonly warnings: readonly Warning[] };

/** A table over the limit throws from its own member, but is only a warning to the rest, which can still be had. */
function outcomeOf<T>(table: Table, read: (table: Table) => T): Outcome<T> {
  const { reading } = table;
  try {
    return { value: reading.guard(() => read(table)), warnings: reading.warnings };
  } catch (error) {
    if (!(error instanceof ParseError) || reading.strict) throw error;
    reading.warn(error.code, error.reason, error.offset);
    return { error, warnings: reading.warnings };
  }
}

export class Tables {
  readonly raw: Pe;
  /** An object has none. */
  readonly space: () => AddressSpace | undefined;
  private readonly reading: Reading;
  private readonly outcomes: (() => Outcome<unknown>)[] = [];

  constructor(raw: Pe, reading: Reading) {
    this.raw = raw;
    this.reading = reading;
    this.space = once(() => raw.optionalHeader && new AddressSpace(raw, raw.optionalHeader));
  }

  /** Returns the function that gives the table. `field` and `title` are as for `Table`. */
  add<T>(field: string, title: string, read: (table: Table) => T): () => T {
    const outcome = once(() => outcomeOf(new Table(field, title, this.raw._io.size, this.reading), read));
    this.outcomes.push(outcome);
    return () => {
      const known = outcome();
      if ("error" in known) throw known.error;
      return known.value;
    };
  }

  /** As `add`, for a table that is found by RVA. An object has `none` in its place. */
  addMapped<T>(field: string, title: string, read: (space: AddressSpace, table: Table) => T, none: T): () => T {
    return this.add(field, title, (table) => {
      const space = this.space();
      return space ? read(space, table) : none;
    });
  }

  /** Reads every table, and returns their warnings. A fault that several meet, as in the resource tree, is given once. */
  readAll(): Warning[] {
    const warnings = this.outcomes.flatMap((outcome) => outcome().warnings);
    return [...new Map(warnings.map((warning) => [`${warning.offset} ${warning.message}`, warning])).values()];
  }
}
