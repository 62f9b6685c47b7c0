import { type Format, FORMATS } from "./formats.js";
import type { Fit } from "./runtime/format.js";
import { type Input, toBytes } from "./runtime/input.js";

export interface DetectOptions {
  /** The file's name or path. Its extension settles what the content cannot. */
  readonly name?: string | undefined;
}

/** The format that the extension of `name` suggests. */
export function formatByName(name = ""): Format | undefined {
  const lower = name.toLowerCase();
  return FORMATS.find(({ extensions }) => extensions.some((extension) => lower.endsWith(extension)))?.name;
}

const RANKS: Record<Fit, number> = { certain: 4, likely: 2, "if-named": 0, no: -2 };

/** The format of the input, or `undefined` if it is none of ours. */
export function detect(input: Input, options?: DetectOptions): Format | undefined {
  const bytes = toBytes(input);
  const named = formatByName(options?.name);
  let best: Format | undefined;
  let bestRank = 0;
  for (const { name, fit } of FORMATS) {
    const rank = RANKS[fit(bytes)] + Number(name === named);
    if (rank > bestRank) [best, bestRank] = [name, rank];
  }
  return best;
}
