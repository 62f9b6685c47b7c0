// Stands in for src/reading/in-hand.ts in the tracing bundle, so that a result that is only traced stays small.
import { runInHand as run } from "../../reading/in-hand.js";

/** Enough for whatever a result says of itself. */
const KEPT_ITEMS = 1000;

let tracing = false;

/** Runs `read` with each walk's later items, such as an archive's entries, left out of its result. */
export function withFewItems<T>(read: () => T): T {
  const before = tracing;
  tracing = true;
  try {
    return read();
  } finally {
    tracing = before;
  }
}

export const runInHand: typeof run = (cursor, steps, hooks) => {
  if (!tracing) return run(cursor, steps, hooks);
  let count = 0;
  return run(cursor, steps, { ...hooks, take: (item) => void (count++ < KEPT_ITEMS && hooks?.take?.(item)) });
};
