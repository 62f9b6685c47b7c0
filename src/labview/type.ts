// The type of a value, as a tree. Branches may be shared, so whatever walks one must remember where it has been.
import { uniqueKeys } from "./keys.js";
import { printType } from "./print-type.js";

/** Bytes in each kind of number. `ext` is LabVIEW's 128-bit float, and a `c` marks a complex number. */
export const NUMBER_BYTES = {
  i8: 1,
  i16: 2,
  i32: 4,
  i64: 8,
  u8: 1,
  u16: 2,
  u32: 4,
  u64: 8,
  f32: 4,
  f64: 8,
  ext: 16,
  cf32: 8,
  cf64: 16,
  cext: 32,
} as const;

/** The fewest bytes in each kind of value that has no parts to state. */
export const PLAIN_BYTES = { void: 0, bool: 1, string: 4, picture: 4, path: 8, variant: 12, timestamp: 16 } as const;

export type NumberKind = keyof typeof NUMBER_BYTES;
export type PlainKind = keyof typeof PLAIN_BYTES;
export type EnumBase = "u8" | "u16" | "u32";

type Shape =
  | {
      readonly kind: NumberKind;
      /** Powers of base units, such as `s^-1 m`. */
      readonly unit?: string;
    }
  | { readonly kind: PlainKind }
  | { readonly kind: "enum"; readonly base: EnumBase; readonly items: readonly string[] }
  | { readonly kind: "array"; readonly rank: number; readonly element: LabviewType }
  | {
      readonly kind: "cluster";
      readonly members: readonly LabviewType[];
      /** The key that each member has in a value. */
      readonly keys: readonly string[];
    }
  | {
      readonly kind: "waveform";
      /** An array; for a digital waveform, a cluster of transitions and data. */
      readonly samples: LabviewType;
    };

/** What a type is called. Neither name affects how it is read. */
export interface Names {
  readonly label?: string | undefined;
  /** The name of the custom control that defines it. */
  readonly typedef?: string | undefined;
}

interface Printable {
  /** The type in the notation that the `type` option takes, such as `{string, "volts": f32[]}`. */
  toString(): string;
  /** The same notation. */
  toJSON(): string;
}

/** A LabVIEW data type, narrowed by `kind`. */
export type LabviewType = Shape & Names & Printable;
export type TypeOf<Kind extends LabviewType["kind"]> = LabviewType & { readonly kind: Kind };

export interface Measure {
  /** Levels of clusters, array dimensions and waveforms. */
  readonly depth: number;
  readonly leastBytes: number;
  /** Whether every value takes `leastBytes`. */
  readonly fixed: boolean;
}

class Type implements Printable {
  readonly #measure: Measure;

  constructor(measure: Measure) {
    this.#measure = measure;
  }

  static measureOf(type: Printable): Measure {
    return (type as Type).#measure;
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

export const measureOf: (type: LabviewType) => Measure = Type.measureOf;

export function isNumberKind(kind: string): kind is NumberKind {
  return Object.hasOwn(NUMBER_BYTES, kind);
}

export function isComplexKind(kind: string): boolean {
  return isNumberKind(kind) && kind.startsWith("c");
}

/** Whether a kind of number can have a unit. */
export function isFloatKind(kind: NumberKind): boolean {
  return !/^[iu]/.test(kind);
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
