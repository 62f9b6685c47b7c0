import { allocate } from "./reading.js";

/** The pieces one after another, in new memory. */
export function concat(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = allocate(
    Uint8Array,
    pieces.reduce((sum, piece) => sum + piece.length, 0),
  );
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
