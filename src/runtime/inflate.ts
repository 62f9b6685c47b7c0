import { Inflate } from "pako";
import { concat } from "./memory.js";
import { ValueError } from "./parse-error.js";

/** A generated reader takes no options, so this is the default of `limits.inflatedBytes`. */
const MOST_BYTES = 2 ** 31;

/** Kaitai's `process: zlib`. */
export function inflate(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const inflater = new Inflate({ windowBits: 15 });
  inflater.onData = (chunk) => {
    length += chunk.length;
    if (length > MOST_BYTES) throw new ValueError(`the zlib data expands to more than ${MOST_BYTES} bytes`, "limit");
    chunks.push(chunk);
  };
  inflater.push(bytes, true);
  if (inflater.err !== 0) throw new ValueError(`the zlib data is cut or damaged: ${inflater.msg}`);
  return concat(chunks);
}
