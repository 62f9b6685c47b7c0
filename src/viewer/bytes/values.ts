// What the bytes at one place would be as each kind of number and time stamp.
import { float32Text } from "../../inspect/text.js";

/** Is given the bytes as one unsigned integer. Gives nothing if they are no such value. */
type Meaning = (bits: bigint) => string | undefined;

/** Seconds from each to 1970. */
const EPOCH = { windows: 11_644_473_600, labview: 2_082_844_800 };

function viewOf(bits: bigint): DataView {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits, true);
  return view;
}

const float64 = (bits: bigint): number => viewOf(bits).getFloat64(0, true);
const floatText = (value: number, text: (value: number) => string): string =>
  Object.is(value, -0) ? "-0" : text(value);

function float16(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 0x1f, (bits & 0x3ff) / 0x400];
  if (exponent === 0x1f) return fraction ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** In UTC, for the years 1 to 9999. */
function timeText(milliseconds: number): string | undefined {
  const time = new Date(Math.floor(milliseconds));
  if (!(time.getUTCFullYear() >= 1 && time.getUTCFullYear() <= 9999)) return undefined;
  return time
    .toISOString()
    .replace("T", " ")
    .replace(/(\.000)?Z/, "");
}

/** As FAT and ZIP have it, with the date in the upper half. */
function dosTime(bits: number): string | undefined {
  const part = (shift: number, width: number): number => (bits >>> shift) & (2 ** width - 1);
  const two = (value: number): string => String(value).padStart(2, "0");
  const date = `${1980 + part(25, 7)}-${two(part(21, 4))}-${two(part(16, 5))}`;
  const text = `${date} ${two(part(11, 5))}:${two(part(5, 6))}:${two(2 * part(0, 5))}`;
  return timeText(Date.parse(`${text.replace(" ", "T")}Z`)) === text ? text : undefined;
}

const integers = (width: number): [string, number, Meaning][] => [
  [`u${width}`, width / 8, String],
  [`i${width}`, width / 8, (bits) => String(BigInt.asIntN(width, bits))],
];

const MEANINGS: readonly (readonly [name: string, bytes: number, meaning: Meaning])[] = [
  ...[8, 16, 24, 32, 64].flatMap(integers),
  ["f16", 2, (bits) => floatText(float16(Number(bits)), (value) => String(Number(value.toPrecision(5))))],
  ["f32", 4, (bits) => floatText(viewOf(bits).getFloat32(0, true), float32Text)],
  ["f64", 8, (bits) => floatText(float64(bits), String)],
  ["Unix s", 4, (bits) => timeText(Number(bits) * 1000)],
  ["Unix ms", 8, (bits) => timeText(Number(BigInt.asIntN(64, bits)))],
  ["DOS", 4, (bits) => dosTime(Number(bits))],
  ["FILETIME", 8, (bits) => timeText(Number(bits / 10_000n) - EPOCH.windows * 1000)],
  ["LabVIEW", 16, (bits) => timeText(Number((BigInt.asIntN(128, bits) * 1000n) >> 64n) - EPOCH.labview * 1000)],
  ["LabVIEW f64", 8, (bits) => timeText((float64(bits) - EPOCH.labview) * 1000)],
];

export const WIDEST_VALUE = 16;

export interface Value {
  readonly name: string;
  readonly little: string | undefined;
  readonly big: string | undefined;
}

/** @param bytes Those from the place on. One that is undefined is not known. */
export function valuesAt(bytes: ArrayLike<number | undefined>): Value[] {
  const join = (ordered: number[]): bigint => ordered.reduce((bits, byte) => (bits << 8n) | BigInt(byte), 0n);
  return MEANINGS.map(([name, length, meaning]) => {
    const taken = Array.from({ length }, (_, i) => bytes[i]).filter((byte) => byte !== undefined);
    if (taken.length < length) return { name, little: undefined, big: undefined };
    return { name, big: meaning(join(taken)), little: meaning(join(taken.reverse())) };
  });
}
