// The paths that --field takes. They pass through arrays and waveforms, and name only the members of clusters.
import type { LabviewType } from "../../../index.js";
import { pathTo } from "../../../labview/internal.js";
import { quote } from "../../../runtime/text.js";
import { UsageError } from "../../errors.js";

const MOST_LISTED = 200;

/** The type within any arrays and waveforms. */
function core(type: LabviewType): LabviewType {
  return type.kind === "array" ? core(type.element) : type.kind === "waveform" ? core(type.samples) : type;
}

function* pathsIn(type: LabviewType, outer: readonly string[]): Generator<string[]> {
  const cluster = core(type);
  if (cluster.kind !== "cluster") return;
  for (const [i, key] of cluster.keys.entries()) {
    yield [...outer, key];
    yield* pathsIn(cluster.members[i], [...outer, key]);
  }
}

/** The error for `problem`, with the paths that would do instead. */
function chooseField(problem: string, type: LabviewType, suits: (keys: string[]) => boolean): UsageError {
  const paths: string[] = [];
  let tried = 0;
  for (const keys of pathsIn(type, [])) {
    if (++tried > MOST_LISTED) break;
    if (suits(keys)) paths.push(keys.reduce(pathTo, ""));
  }
  if (paths.length === 0) return new UsageError(`${problem}; --to json holds any type`);
  return new UsageError(`${problem}; --field can choose ${paths.join(", ")}${tried > MOST_LISTED ? ", …" : ""}`);
}

/** The keys that `field` spells, if the type has them. */
function keysOf(type: LabviewType, field: string | undefined): string[] | undefined {
  if (field === undefined) return [];
  const cluster = core(type);
  if (cluster.kind !== "cluster") return undefined;
  if (cluster.keys.includes(field)) return [field];
  const i = cluster.keys.findIndex((key) => `${field}.`.startsWith(`${pathTo("", key)}.`));
  if (i < 0) return undefined;
  const step = pathTo("", cluster.keys[i]);
  const rest = keysOf(cluster.members[i], field === step ? undefined : field.slice(step.length + 1));
  return rest && [cluster.keys[i], ...rest];
}

/**
 * What `plan` makes of the chosen field. Where there is no such field, or `plan` gives a string to say what is wrong
 * with it, the error lists the fields that `plan` does take.
 */
export function planFor<Plan extends object>(
  type: LabviewType,
  field: string | undefined,
  plan: (keys: readonly string[]) => Plan | string,
): Plan {
  const keys = keysOf(type, field);
  const outcome = keys ? plan(keys) : `there is no field ${quote(field ?? "")}`;
  if (typeof outcome !== "string") return outcome;
  throw chooseField(outcome, type, (other) => typeof plan(other) !== "string");
}
