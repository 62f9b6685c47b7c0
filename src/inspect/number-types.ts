const WIDE = ["u16", "i16", "u32", "i32", "u64", "i64", "f32", "f64"] as const;

export type NumberType = "u8" | "i8" | `${(typeof WIDE)[number]}${"le" | "be"}`;

/** What plain bytes can be taken for. */
export const NUMBER_TYPES: readonly NumberType[] = [
  "u8",
  "i8",
  ...WIDE.flatMap((type) => [`${type}le`, `${type}be`] as const),
];
