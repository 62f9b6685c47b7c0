// The fields of a file that generated readers read, whether a facade drives them or not.
import type { Warning } from "../../index.js";
import { ParseError } from "../../runtime/parse-error.js";
import { recording } from "../../runtime/trace.js";
import { assemble, distinct, placesIn } from "./assemble.js";
import { Batch } from "./batch.js";
import { explore } from "./explore.js";
import {
  type Budget,
  type Fault,
  faultOf,
  type FieldNode,
  type Fields,
  type Route,
  type Trace,
  type Visitor,
} from "./field-node.js";
import { Halt } from "./halt.js";
import type { Places } from "./places.js";
import { FieldRecorder } from "./recorder.js";
import { type FirstReading, Unfolder } from "./unfolder.js";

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
  private first: FirstReading = { owners: new Map(), shown: new Set() };
  /** Whether a fault may lie in what the first reading passed over. */
  private mayYetFail = false;

  constructor(subject: Subject, budget: Budget) {
    this.subject = subject;
    this.budget = budget;
  }

  trace(): Trace {
    const { format, places } = this.subject;
    const recorder = new FieldRecorder(places, this.budget);
    const { warnings, error } = recording(recorder, () => readAll(this.subject, recorder));
    const fields = assemble(distinct(recorder.loose), format);
    this.mayYetFail = recorder.byDescription && !error;
    this.first = { owners: recorder.owners, shown: placesIn(fields) };
    return { format, fields, warnings, error, decodedBytes: places.decodedBytes };
  }

  unfold(fold: FieldNode, visitor: Visitor): Fault | undefined {
    const { rest } = fold;
    if (!rest) return undefined;
    if (rest.attended) return this.unfoldInBatches(rest.route, visitor);
    const recorder = new Unfolder(this.subject.places, this.budget, fold, rest, visitor, this.first);
    const fault = this.readAgain(recorder);
    if (!fault) recording(recorder, () => recorder.flush());
    return fault;
  }

  private unfoldInBatches(first: Route, visitor: Visitor): Fault | undefined {
    for (let next: Route | undefined = first; next;) {
      const batch: Batch = new Batch(this.subject.places, this.budget, next, visitor);
      const fault = this.readAgain(batch);
      if (fault) return fault;
      assemble(distinct(batch.loose), this.subject.format);
      for (const item of batch.items) visitor.take(item);
      ({ next } = batch);
    }
    return undefined;
  }

  /** Returns only a fault that was not reported with the trace. */
  private readAgain(recorder: FieldRecorder): Fault | undefined {
    const { error } = recording(recorder, () => readAll(this.subject, recorder));
    return this.mayYetFail || error?.code === "limit" ? error : undefined;
  }
}
