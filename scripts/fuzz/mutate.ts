// Random changes to an input, of the kinds that reach a parser's checks.

/** Inputs are kept short, so that more of them run. */
const MAX_BYTES = 2 ** 15;
const EDGES = [0, 1, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 0xffff, 0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff];

export function makeMutator(
  random: () => number,
  literals: readonly (string | number)[],
): (corpus: readonly Buffer[]) => Buffer {
  const below = (count: number): number => Math.floor(random() * count);
  const pick = <T>(items: readonly T[]): T => items[below(items.length)];
  const numbers = literals.filter((literal) => typeof literal === "number");
  const words = literals.filter((literal) => typeof literal === "string");

  const encoded = (value: number): Buffer => {
    const word = Buffer.alloc(4);
    word.writeUInt32LE(value >>> 0);
    const bytes = word.subarray(0, pick([1, 2, 4]));
    return below(2) ? bytes : bytes.reverse();
  };
  const slice = (bytes: Buffer): Buffer => bytes.subarray(below(bytes.length)).subarray(0, 1 + below(2 ** below(11)));

  const change = (bytes: Buffer, corpus: readonly Buffer[]): Buffer => {
    const at = below(below(2) ? bytes.length : Math.min(bytes.length, 600));
    const piece = pick([
      () => Buffer.of(bytes[at] ^ (1 << below(8))),
      () => Buffer.of(bytes[at] + below(17) - 8),
      () => Buffer.of(below(256)),
      () => encoded(pick(EDGES)),
      () => encoded(pick(numbers)),
      () => encoded(below(bytes.length)),
      () => Buffer.from(pick(words), "latin1"),
      () => slice(pick(corpus)),
    ])();
    const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
    const kind = below(16);
    if (kind === 0) return before;
    if (kind === 1) return Buffer.concat([before, after.subarray(1 + below(2 ** below(10)))]);
    if (kind === 2) return Buffer.concat([before, ...Array<Buffer>(1 + below(2 ** below(8))).fill(piece), after]);
    return Buffer.concat([before, piece, after.subarray(piece.length)]);
  };

  return (corpus) => {
    let bytes = pick(corpus);
    for (let changes = 1 + below(2 ** below(4)); changes > 0; changes--) bytes = change(bytes, corpus);
    return Buffer.from(bytes.subarray(0, MAX_BYTES));
  };
}
