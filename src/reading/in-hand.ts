// The driver for an input that is all in memory.
import { type Cursor, PAUSE, type Steps } from "./cursor.js";

interface Hooks<Item> {
  /** Given each item. */
  take?(item: Item): void;
  /** Called when the walk first asks for more than there is, which is when a stream would learn how its input ends. */
  atEnd?(): void;
}

/** Runs a walk to its end. Its errors are those of `Reading.failure`. */
export function runInHand<Result, Item>(cursor: Cursor, steps: Steps<Result, Item>, hooks: Hooks<Item> = {}): Result {
  if (hooks.atEnd) cursor.ended = false;
  return cursor.reading.guard(() => {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (step.value !== PAUSE) hooks.take?.(step.value);
      else {
        cursor.ended = true;
        hooks.atEnd?.();
      }
    }
  });
}
