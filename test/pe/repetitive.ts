// Files in which `n` entries each point at the same `n` entries, or at a name of `n` bytes.
import {
  EXPORT,
  exportDirectory,
  image,
  IMPORT,
  importDescriptor,
  join,
  object,
  symbol,
  text,
  u16,
  u32,
} from "./build.js";

const repeated = (n, part) => Buffer.alloc(n * part.length, part);
const longName = (n) => text("x".repeat(n));

export const REPETITIVE = {
  "libraries that share a lookup table"(n) {
    const thunks = 0x1000 + (n + 1) * 20;
    const descriptors = join(repeated(n, importDescriptor(thunks, thunks + (n + 1) * 4)), Buffer.alloc(20));
    return image(join(descriptors, repeated(n, u32(0x80000001)), u32(0), text("a.dll")), { [IMPORT]: [0x1000, 20] });
  },
  "imports that share a name"(n) {
    const name = 0x1028 + (n + 1) * 4;
    const data = join(importDescriptor(0x1028, name), Buffer.alloc(20), repeated(n, u32(name)), u32(0), longName(n));
    return image(data, { [IMPORT]: [0x1000, 40] });
  },
  "exports that share a name"(n) {
    const directory = { numAddresses: 1, numNames: n, addresses: 0x1028, names: 0x102c, slots: 0x102c + n * 4 };
    const lists = [u32(1), repeated(n, u32(0x102c + n * 6)), repeated(n, u16(0))];
    return image(join(exportDirectory(directory), lists, longName(n)), { [EXPORT]: [0x1000, 40] });
  },
  "exports that share a forwarder"(n) {
    const directory = exportDirectory({ numAddresses: n, addresses: 0x1028 });
    return image(join(directory, repeated(n, u32(0x1028 + n * 4)), longName(n)), { [EXPORT]: [0x1000, n * 6] });
  },
  "symbols that are the tails of one name"(n) {
    return object({ symbols: Array.from({ length: n }, (_, i) => symbol(4 + i)), strings: longName(n) });
  },
  "sections that share a name"(n) {
    return object({ sections: Array(n).fill({ name: "/4" }), strings: longName(n) });
  },
};
