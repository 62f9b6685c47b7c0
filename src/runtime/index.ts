// `unbyte/runtime`: all that generated readers import. Code that users generated earlier relies on every name here.
export { absentSize, ifPresent, inValue, needed, ready } from "./absent.js";
export { compareBytes, readTerminated, readText, trimBytes } from "./bytes.js";
export { defer } from "./defer.js";
export { decodeIbm437, decodeLatin10, decodeMarkedUtf16, decodeMarkedUtf32, decodeUtf32 } from "./encodings.js";
export { inInstance, invalid, LoopGuard, noByteOrder, type Reader } from "./faults.js";
export { inflate } from "./inflate.js";
export type { Input } from "./input.js";
export { lend, streamAt, takeBack } from "./lend.js";
export {
  at,
  cast,
  castArray,
  castTo,
  divide,
  divideBig,
  last,
  max,
  min,
  modulo,
  moduloBig,
  parseInteger,
  present,
  shiftCount,
  toBigInt,
  toInt32,
  toNumber,
} from "./operators.js";
export { type ErrorCode, ParseError } from "./parse-error.js";
export { inField } from "./partial.js";
export { enumName, type Plain, toPlain } from "./plain.js";
export { pointed } from "./pointers.js";
export { printable } from "./printable.js";
export { processWith, rotateLeft, xor } from "./process.js";
export type { RandomSource } from "./source.js";
export { Stream } from "./stream.js";
export { checkStream, streamOf } from "./stream-of.js";
export type { ByteSource } from "./streaming/chunks.js";
export { streamList } from "./streaming/items.js";
export { decode, decodeUtf8, latin1 } from "./text.js";
export { readTypedArray } from "./typed-array.js";
