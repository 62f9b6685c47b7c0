// Reverses the bytes of each number in an array. Bits move as integers, so one loop serves every kind of its width
// and no NaN is altered.
import { HOST_IS_LITTLE_ENDIAN } from "../../runtime/typed-array.js";

const BLOCK_BYTES = 2 ** 14;

// The work is done in one fixed block. It stays in the cache, and the compiler knows its address and length, which
// makes up for copying in and out.
const block = /* @__PURE__ */ new ArrayBuffer(BLOCK_BYTES);
const bytes = /* @__PURE__ */ new Uint8Array(block);
const words = /* @__PURE__ */ new Int32Array(block);
const view = /* @__PURE__ */ new DataView(block);

const FOREIGN = !HOST_IS_LITTLE_ENDIAN;

function swap16(count: number): void {
  for (let i = 0; i < count; i++) words[i] = ((words[i] & 0x00ff00ff) << 8) | ((words[i] >> 8) & 0x00ff00ff);
}

function swap32(count: number): void {
  for (let i = 0; i < count; i += 4) {
    const at = i << 2;
    words[i] = view.getInt32(at, FOREIGN);
    words[i + 1] = view.getInt32(at + 4, FOREIGN);
    words[i + 2] = view.getInt32(at + 8, FOREIGN);
    words[i + 3] = view.getInt32(at + 12, FOREIGN);
  }
}

function swap64(count: number): void {
  for (let i = 0; i < count; i += 2) {
    const first = view.getInt32(i << 2, FOREIGN);
    words[i] = view.getInt32((i << 2) + 4, FOREIGN);
    words[i + 1] = first;
  }
}

/** Copies `from` to `to`, reversing every `width` bytes: 2, 4 or 8. */
export function copySwapped(from: Uint8Array, to: Uint8Array, width: number): void {
  const swap = width === 2 ? swap16 : width === 4 ? swap32 : swap64;
  for (let at = 0; at < from.length; at += BLOCK_BYTES) {
    const part = from.subarray(at, at + BLOCK_BYTES);
    bytes.set(part);
    swap((part.length + 3) >> 2);
    to.set(bytes.subarray(0, part.length), at);
  }
}
