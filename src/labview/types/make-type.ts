// Makes types, each with what is known of the size of its values.
import { Hidden } from "../../reading/members.js";
import { uniqueKeys } from "./keys.js";
import { printType } from "./print-type.js";
import {
  isNumberKind,
  type LabviewType,
  type Names,
  NUMBER_BYTES,
  PLAIN_BYTES,
  type Printable,
  type Shape,
} from "./type.js";

interface Measure {
  /** Levels of clusters, array dimensions and waveforms. */
  readonly depth: number;
  readonly leastBytes: number;
  /** Whether every value takes `leastBytes`. */
  readonly fixed: boolean;
}

const MEASURE = /* @__PURE__ */ new Hidden<Measure>();

class Type implements Printable {
  constructor(measure: Measure) {
    MEASURE.set(this, measure);
  }

  toString(): string {
    return printType(this as Printable as LabviewType);
  }

  toJSON(): string {
    return this.toString();
  }

  /** Node would otherwise show a tree that is cut off after its first level. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

export function measureOf(type: LabviewType): Measure {
  return MEASURE.of(type);
}

/** Besides its samples, a waveform has a timestamp, an interval, an error cluster and a variant. */
const WAVEFORM_BYTES = 16 + 8 + 9 + PLAIN_BYTES.variant;

function measure(shape: Shape): Measure {
  switch (shape.kind) {
    case "array":
      return { depth: measureOf(shape.element).depth + shape.rank, leastBytes: 4 * shape.rank, fixed: false };
    case "waveform": {
      const { depth, leastBytes } = measureOf(shape.samples);
      return { depth: depth + 1, leastBytes: leastBytes + WAVEFORM_BYTES, fixed: false };
    }
    case "cluster": {
      const parts = shape.members.map(measureOf);
      const leastBytes = parts.reduce((sum, part) => sum + part.leastBytes, 0);
      return {
        depth: parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0) + 1,
        // Sharing can multiply a size past any number.
        leastBytes: Math.min(leastBytes, Number.MAX_SAFE_INTEGER),
        fixed: parts.every((part) => part.fixed),
      };
    }
    case "fxp":
      return { depth: 0, leastBytes: NUMBER_BYTES.i64, fixed: true };
    case "enum":
      return { depth: 0, leastBytes: NUMBER_BYTES[shape.base], fixed: true };
    default: {
      const { kind } = shape;
      if (isNumberKind(kind)) return { depth: 0, leastBytes: NUMBER_BYTES[kind], fixed: true };
      const fixed = kind === "void" || kind === "bool" || kind === "timestamp";
      return { depth: 0, leastBytes: PLAIN_BYTES[kind], fixed };
    }
  }
}

export function makeType(shape: Shape): LabviewType {
  return Object.assign(new Type(measure(shape)), shape);
}

export function arrayOf(element: LabviewType, rank = 1): LabviewType {
  return makeType({ kind: "array", rank, element });
}

export function clusterOf(members: readonly LabviewType[]): LabviewType {
  return makeType({ kind: "cluster", members, keys: uniqueKeys(members.map(({ label }) => label)) });
}

/** The type with those of the names that are not empty. */
export function named(type: LabviewType, { label, typedef }: Names): LabviewType {
  if (!label && !typedef) return type;
  return Object.assign(new Type(measureOf(type)), type, label ? { label } : {}, typedef ? { typedef } : {});
}
