/** The index of the first byte that is not zero, or `end`. */
export function skipZeros(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] === 0) at++;
  return at;
}

export function isZeros(bytes: Uint8Array, start = 0, end = bytes.length): boolean {
  return skipZeros(bytes, start, end) === end;
}
