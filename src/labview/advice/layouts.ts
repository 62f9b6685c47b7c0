// The layouts that LabVIEW programs commonly write, and which of them the first bytes of a file allow.
import { PLAIN_BYTES } from "../types/type.js";
import { isInRange, numbersIn } from "./plausibility.js";
import type { Layout } from "./trial.js";

export const STAMP_BYTES = PLAIN_BYTES.timestamp;
/** Seconds since 1904 of about 1990 and 2100. */
const [EARLIEST, LATEST] = [2.7e9, 6.2e9];
const LONGEST_STAMPED_RECORD = 1024;
const STAMPS_CHECKED = 16;

function numberAt(head: Uint8Array, start: number, kind: "i64" | "f64", littleEndian: boolean): number {
  return numbersIn(head, [{ start, end: Infinity }], kind, littleEndian, 1)[0] ?? NaN;
}

/** Whether a timestamp of our own age begins at `start`. */
export function isStampAt(head: Uint8Array, start: number, littleEndian: boolean): boolean {
  // The seconds are the more significant half.
  const seconds = numberAt(head, start + (littleEndian ? STAMP_BYTES / 2 : 0), "i64", littleEndian);
  return seconds > EARLIEST && seconds < LATEST;
}

/** The size of the records, if they are all of one size and begin with a timestamp. */
export function stampPeriod(head: Uint8Array, start: number, littleEndian: boolean): number | undefined {
  for (let period = STAMP_BYTES + 2; period <= LONGEST_STAMPED_RECORD; period += 2) {
    const count = Math.min(STAMPS_CHECKED, Math.floor((head.length - start) / period));
    let found = 0;
    while (found < count && isStampAt(head, start + found * period, littleEndian)) found++;
    if (found === count && count > 1) return period;
  }
  return undefined;
}

function arrayAfter(members: string, lead: number, rank: number): Layout {
  const brackets = `[${",".repeat(rank - 1)}]`;
  const notation = (element: string): string => (members ? `{${members}, ${element}${brackets}}` : element + brackets);
  return { notation, lead, rank, hasString: members.endsWith("string") };
}

/** The layouts with sizes that are worth following from `start`. */
export function layoutsAt(head: Uint8Array, start: number, littleEndian: boolean): Layout[] {
  const isDoubleAt = (at: number): boolean => isInRange(numberAt(head, start + at, "f64", littleEndian));
  const layouts = [1, 2, 3].map((rank) => arrayAfter("", 0, rank));
  const allow = (members: string, lead: number): void => {
    layouts.push(arrayAfter(members, lead, 1), arrayAfter(members, lead, 2));
  };
  allow("string", 0);
  if (isDoubleAt(0)) allow("f64", 8);
  if (isDoubleAt(0) && isDoubleAt(8)) allow("f64, f64", 16);
  if (isStampAt(head, start, littleEndian)) {
    allow("timestamp", STAMP_BYTES);
    allow("timestamp, string", STAMP_BYTES);
    if (isDoubleAt(STAMP_BYTES)) allow("timestamp, f64", STAMP_BYTES + 8);
  }
  for (const before of littleEndian ? [] : [0, 4]) {
    const interval = numberAt(head, start + before + STAMP_BYTES, "f64", false);
    if (!(interval > 0 && isInRange(interval))) continue;
    const notation = (element: string): string => `waveform<${element}>${before > 0 ? "[]" : ""}`;
    layouts.push({ notation, lead: before + STAMP_BYTES + 8, rank: 1, isWaveform: true });
  }
  return layouts;
}
