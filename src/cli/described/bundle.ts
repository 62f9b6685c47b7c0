import type * as Traced from "../../inspect/fields/traced.js";

/** The tracing bundle, which the build puts beside the command. */
export function loadTraced(): Promise<typeof Traced> {
  return import(new URL("traced.js", import.meta.url).href);
}
