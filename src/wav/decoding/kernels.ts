// The loops over little-endian samples. Each turn takes four that lie side by side, and puts each in a lane of its own.
// A lane is a view of a channel's array, so one loop serves any number of channels: the lanes of mono are the one array
// at four offsets, and those of stereo are left, right, left and right. `| 0` spares the engine its overflow checks.
import type { WavSamples } from "../samples.js";

/** Four samples lie at `at` in `view` and every `stride` bytes on. They go to every `step`th place below `end`. */
interface Pass {
  readonly view: DataView;
  readonly at: number;
  readonly stride: number;
  readonly lanes: readonly WavSamples[];
  readonly step: number;
  readonly end: number;
}

/** Integers are multiplied by `scale`. */
export type Kernel = (pass: Pass, scale: number) => void;

/** What each byte stands for. There is one for all encodings, since the engine builds a constant array into the loop. */
const table = /* @__PURE__ */ new Float32Array(256);

export function fillTable(valueOf: (byte: number) => number): void {
  for (let byte = 0; byte < 256; byte++) table[byte] = valueOf(byte);
}

export function lookUpBytes({ view, at, stride, lanes, step, end }: Pass): void {
  const [a, b, c, d] = lanes;
  for (let i = 0; i < end; i = (i + step) | 0, at = (at + stride) | 0) {
    const word = view.getInt32(at, true);
    a[i] = table[word & 255];
    b[i] = table[(word >> 8) & 255];
    c[i] = table[(word >> 16) & 255];
    d[i] = table[word >>> 24];
  }
}

export function splitInt16({ view, at, stride, lanes, step, end }: Pass, scale: number): void {
  const [a, b, c, d] = lanes;
  for (let i = 0; i < end; i = (i + step) | 0, at = (at + stride) | 0) {
    const first = view.getInt32(at, true);
    const second = view.getInt32((at + 4) | 0, true);
    a[i] = ((first << 16) >> 16) * scale;
    b[i] = (first >> 16) * scale;
    c[i] = ((second << 16) >> 16) * scale;
    d[i] = (second >> 16) * scale;
  }
}

/** Each sample is loaded as three quarters of a word. */
export function splitInt24({ view, at, stride, lanes, step, end }: Pass, scale: number): void {
  const [a, b, c, d] = lanes;
  for (let i = 0; i < end; i = (i + step) | 0, at = (at + stride) | 0) {
    a[i] = ((view.getInt32(at, true) << 8) >> 8) * scale;
    b[i] = (view.getInt32((at + 2) | 0, true) >> 8) * scale;
    c[i] = (view.getInt32((at + 5) | 0, true) >> 8) * scale;
    d[i] = (view.getInt32((at + 8) | 0, true) >> 8) * scale;
  }
}

export function splitInt32({ view, at, stride, lanes, step, end }: Pass, scale: number): void {
  const [a, b, c, d] = lanes;
  for (let i = 0; i < end; i = (i + step) | 0, at = (at + stride) | 0) {
    a[i] = view.getInt32(at, true) * scale;
    b[i] = view.getInt32((at + 4) | 0, true) * scale;
    c[i] = view.getInt32((at + 8) | 0, true) * scale;
    d[i] = view.getInt32((at + 12) | 0, true) * scale;
  }
}

export function splitFloat32({ view, at, stride, lanes, step, end }: Pass): void {
  const [a, b, c, d] = lanes;
  for (let i = 0; i < end; i = (i + step) | 0, at = (at + stride) | 0) {
    a[i] = view.getFloat32(at, true);
    b[i] = view.getFloat32((at + 4) | 0, true);
    c[i] = view.getFloat32((at + 8) | 0, true);
    d[i] = view.getFloat32((at + 12) | 0, true);
  }
}

export function splitFloat64({ view, at, stride, lanes, step, end }: Pass): void {
  const [a, b, c, d] = lanes;
  for (let i = 0; i < end; i = (i + step) | 0, at = (at + stride) | 0) {
    a[i] = view.getFloat64(at, true);
    b[i] = view.getFloat64((at + 8) | 0, true);
    c[i] = view.getFloat64((at + 16) | 0, true);
    d[i] = view.getFloat64((at + 24) | 0, true);
  }
}
