import { ParseError } from "../runtime/parse-error.js";

/** Bounds on what a small file may ask for. Passing one is a `limit` error; `Infinity` lifts it. */
export interface Limits {
  /** Width times height of a BMP. */
  readonly bmpPixels: number;
  /** Bytes in one tar long name, long link, pax header or sparse map, and in the global pax records together. */
  readonly tarMetadataBytes: number;
  /** Bytes that compressed data may expand to in memory. */
  readonly inflatedBytes: number;
  /** Bytes that compressed data may expand to in a stream, which does not hold them. */
  readonly streamInflatedBytes: number;
  /** Bytes of earlier output that xz or zstd data may ask its decoder to keep. */
  readonly windowBytes: number;
  /** Bytes that one sparse tar entry may expand to in memory. */
  readonly tarSparseBytes: number;
  /** Bytes from the first address to the last in Intel HEX `toBinary`. */
  readonly ihexSpanBytes: number;
  /** Levels of nesting in a LabVIEW type or value. */
  readonly labviewDepth: number;
  /** LabVIEW values that take no bytes in the file. */
  readonly labviewEmptyElements: number;
  /** Records of a LabVIEW file that are held at once. */
  readonly labviewRecords: number;
  /** Groups, channels and properties of a TDMS file, together. */
  readonly tdmsObjects: number;
  /** Strings or time stamps that one call gives of a TDMS channel. */
  readonly tdmsValues: number;
  /** Bytes of IP fragments and TCP segments that are held at once, until the rest of their messages comes. */
  readonly pcapReassemblyBytes: number;
  /** Entries in one PE table, its subtables included. */
  readonly peTableEntries: number;
  /** Bytes in a WAV file's chunk headers, lists, cues and loops, together. */
  readonly wavTableBytes: number;
  /** Bytes of chunks that `streamWav` keeps in memory. */
  readonly wavStreamBytes: number;
}

export const DEFAULT_LIMITS: Limits = {
  bmpPixels: 2 ** 28,
  tarMetadataBytes: 2 ** 24,
  inflatedBytes: 2 ** 31,
  streamInflatedBytes: Infinity,
  windowBytes: 2 ** 31,
  tarSparseBytes: 2 ** 31,
  ihexSpanBytes: 2 ** 28,
  labviewDepth: 2 ** 7,
  labviewEmptyElements: 2 ** 20,
  labviewRecords: 2 ** 26,
  tdmsObjects: 2 ** 21,
  tdmsValues: 2 ** 24,
  pcapReassemblyBytes: 2 ** 25,
  peTableEntries: 2 ** 22,
  wavTableBytes: 2 ** 21,
  wavStreamBytes: 2 ** 24,
};

/** The defaults with the caller's changes. */
export function resolveLimits(changes: Partial<Limits> | undefined): Limits {
  if (!changes) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(limits, name)) throw new TypeError(`There is no limit named ${name}`);
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) throw new TypeError(`limits.${name} must be a number, 0 or more`);
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** The error for passing a limit. `what` says how much was asked for: "the image has 900000000 pixels". */
export function overLimit(limits: Limits, name: keyof Limits, what: string, offset: number): ParseError {
  return new ParseError("limit", `${what}, over the limit of ${limits[name]} (limits.${name})`, { offset });
}
