// The type of a value, as a tree. Branches may be shared, so whatever walks one must remember where it has been.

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

export type Shape =
  | {
      readonly kind: NumberKind;
      /** Powers of base units, such as `s^-1 m`. */
      readonly unit?: string;
    }
  | { readonly kind: PlainKind }
  | {
      /** A fixed-point number: a word of `wordLength` bits, of which `integerLength` lie before the binary point. */
      readonly kind: "fxp";
      readonly signed: boolean;
      readonly wordLength: number;
      readonly integerLength: number;
    }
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

export interface Printable {
  /** The type in the notation that the `type` option takes, such as `{string, "volts": f32[]}`. */
  toString(): string;
  /** The same notation. */
  toJSON(): string;
}

/** A LabVIEW data type, narrowed by `kind`. */
export type LabviewType = Shape & Names & Printable;
export type TypeOf<Kind extends LabviewType["kind"]> = LabviewType & { readonly kind: Kind };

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

/** Whether LabVIEW has fixed-point numbers of these lengths. */
export function isFixedPoint(wordLength: number, integerLength: number): boolean {
  return wordLength >= 1 && wordLength <= 64 && Math.abs(integerLength) <= 2048;
}
