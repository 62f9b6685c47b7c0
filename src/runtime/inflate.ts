import { Inflate } from "pako";
import { concat } from "./concat.js";
import { DEFAULT_LIMITS } from "./limits.js";
import { ValueError } from "./parse-error.js";

/** Kaitai's `process: zlib`. */
export function inflate(bytes: Uint8Array): Uint8Array {
  const limit = DEFAULT_LIMITS.inflatedBytes;
  const chunks: Uint8Array[] = [];
  let length = 0;
  const inflater = new Inflate({ windowBits: 15 });
  inflater.onData = (chunk) => {
    length += chunk.length;
    if (length > limit) throw new ValueError(`the zlib data expands to more than ${limit} bytes`, "limit");
    chunks.push(chunk);
  };
  inflater.push(bytes, true);
  if (inflater.err !== 0) throw new ValueError(`the zlib data is cut or damaged: ${inflater.msg}`);
  return concat(chunks);
}
