import type { Stats } from "node:fs";
import { stat } from "node:fs/promises";

/** Nothing if the path cannot be looked at, for whatever reason: opening it will then say why. */
export function statOrNothing(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}
