// The fields of a file that generated readers read, whether a facade drives them or not.
import type { Warning } from "../../index.js";
import type { Reader } from "../../runtime/faults.js";
import { ParseError } from "../../runtime/parse-error.js";
import { recording } from "../../runtime/trace.js";
import { assemble, distinct } from "./assemble.js";
import { explore } from "./explore.js";
import {
  type Budget,
  type Fault,
  faultOf,
  type FieldNode,
  type Fields,
  type Trace,
  type Visitor,
} from "./field-node.js";
import { Halt } from "./halt.js";
import type { Places } from "./places.js";
import { FieldRecorder } from "./recorder.js";
import { Unfolder } from "./unfolder.js";

/** A file, and the way to read it. */
export interface Subject {
  /** The name of the format, which is the type of its root reader. */
  readonly format: string;
  readonly places: Places;
  /** Reads the file, and gives its warnings. */
  read(recorder: FieldRecorder): readonly Warning[];
}

type Outcome = Pick<Trace, "warnings" | "error">;

function readAll({ format, read }: Subject, recorder: FieldRecorder): Outcome {
  let outcome: Outcome = { warnings: [] };
  try {
    try {
      outcome = { warnings: read(recorder) };
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      outcome = { warnings: [], error: faultOf(error) };
    }
    const loose = distinct(recorder.loose);
    // Where the root and another reader cover the same place, the root is the one that is shown.
    const roots = [...loose.filter(({ type }) => type === format), ...loose.filter(({ type }) => type !== format)];
    explore(
      recorder,
      roots.map(({ node }) => node),
    );
    if (!recorder.byDescription || outcome.error) return outcome;
    const warnings = recorder.faults.map(({ code, reason, field, offset }) => ({
      code,
      message: `${field}: ${reason}`,
      offset,
    }));
    return { warnings };
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    return { ...outcome, error: error.fault ? faultOf(error.fault) : outcome.error };
  }
}

export class RecordedFields implements Fields {
  private readonly subject: Subject;
  private readonly budget: Budget;
  private owners = new Map<string, Reader>();

  constructor(subject: Subject, budget: Budget) {
    this.subject = subject;
    this.budget = budget;
  }

  trace(): Trace {
    const { format, places } = this.subject;
    const recorder = new FieldRecorder(places, this.budget);
    const { warnings, error } = recording(recorder, () => readAll(this.subject, recorder));
    this.owners = recorder.owners;
    const fields = assemble(distinct(recorder.loose), format);
    return { format, fields, warnings, error, decodedBytes: places.decodedBytes };
  }

  unfold(fold: FieldNode, visitor: Visitor): Fault | undefined {
    const { rest } = fold;
    if (!rest) return undefined;
    const { subject, budget, owners } = this;
    const recorder = new Unfolder(subject.places, budget, fold, rest, visitor, owners.get(rest.route.list));
    return recording(recorder, () => {
      const { error } = readAll(subject, recorder);
      // Damage was reported with the trace.
      if (error?.code === "limit") return error;
      recorder.flush();
      return undefined;
    });
  }
}
