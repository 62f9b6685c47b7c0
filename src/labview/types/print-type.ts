// Writes a type in the notation that parse-type.ts reads.
import type { LabviewType } from "./type.js";

/** Shared branches can make a short table spell out to any length, so past this one each is given a number instead. */
const LONGEST_IN_FULL = 2 ** 16;

/** A piece of the notation: text, or a type that stands there with or without its label. */
type Part = string | { readonly type: LabviewType; readonly labelled: boolean };

function labelOf({ label }: LabviewType): string {
  return label === undefined ? "" : `${JSON.stringify(label)}: `;
}

function partsOf(type: LabviewType): Part[] {
  switch (type.kind) {
    case "cluster": {
      const members = type.members.flatMap((member) => [", ", { type: member, labelled: true }]);
      return ["{", ...members.slice(1), "}"];
    }
    case "array":
      return [{ type: type.element, labelled: false }, `[${",".repeat(type.rank - 1)}]`];
    case "waveform": {
      const { samples } = type;
      return ["waveform<", { type: samples.kind === "array" ? samples.element : samples, labelled: false }, ">"];
    }
    case "fxp":
      return [`fxp<${type.signed ? "i" : "u"}${type.wordLength}, ${type.integerLength}>`];
    case "enum":
      return [`enum<${type.base}>(${type.items.map((item) => JSON.stringify(item)).join(", ")})`];
    default:
      return ["unit" in type ? `${type.kind}<${type.unit}>` : type.kind];
  }
}

/** The types that occur more than once in `root`, if it is too long to spell out; otherwise none. */
function typesToNumber(root: LabviewType): Set<LabviewType> {
  const lengths = new Map<LabviewType, number>();
  const shared = new Set<LabviewType>();
  const lengthOf = (type: LabviewType): number => {
    let length = lengths.get(type);
    if (length === undefined) {
      length = labelOf(type).length;
      for (const part of partsOf(type)) length += typeof part === "string" ? part.length : lengthOf(part.type);
      lengths.set(type, length);
    } else if (length > "timestamp".length) shared.add(type);
    return length;
  };
  return lengthOf(root) > LONGEST_IN_FULL ? shared : new Set();
}

export function printType(root: LabviewType): string {
  const shared = typesToNumber(root);
  const numbers = new Map<LabviewType, number>();
  const pieces: string[] = [];
  const print = (part: Part): void => {
    if (typeof part === "string") return void pieces.push(part);
    const { type, labelled } = part;
    if (numbers.has(type)) return void pieces.push(`#${numbers.get(type)}`);
    if (shared.has(type)) {
      numbers.set(type, numbers.size + 1);
      pieces.push(`#${numbers.size}=(`);
    }
    if (labelled || shared.has(type)) pieces.push(labelOf(type));
    partsOf(type).forEach(print);
    if (shared.has(type)) pieces.push(")");
  };
  print({ type: root, labelled: false });
  return pieces.join("");
}
