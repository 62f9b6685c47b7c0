// Tells a file whose addresses count words from one whose records overlap on purpose.
import type { Run } from "./segments.js";

interface WordEvidence {
  /** How many times wider a word is than it was taken to be. */
  readonly factor: number;
  /** Whether three records in a row are evenly spaced so. One in the middle of another is as likely to be a patch. */
  readonly isSure: boolean;
}

/**
 * Read as bytes, each record of such a file begins a fixed fraction of its length after the last. That must be more
 * common than what speaks against it: records that meet end to end, would overlap even so, or end inside a word.
 */
export function findWiderWords(sorted: readonly Run[], recordCount: number): WordEvidence | undefined {
  const ratios = sorted.slice(1).map(({ address }, i) => sorted[i].length / (address - sorted[i].address));
  const votes = new Map<number, number>();
  for (const ratio of ratios) if (ratio > 1 && Number.isInteger(ratio)) votes.set(ratio, (votes.get(ratio) ?? 0) + 1);
  let best = { factor: 1, records: 0 };
  for (const [factor, records] of votes) if (records > best.records) best = { factor, records };
  const joined = recordCount - sorted.length;
  const misplaced = ratios.filter((ratio) => ratio === 1 || ratio > best.factor).length;
  const partial = sorted.filter(({ length }) => length % best.factor !== 0).length;
  if (best.records <= Math.max(joined, 0) + misplaced + partial) return undefined;
  const { factor } = best;
  const isEven = (i: number): boolean =>
    ratios[i + 1] === factor && sorted[i + 1].length === sorted[i].length && sorted[i + 2].length % factor === 0;
  const isSure = ratios.some((ratio, i) => ratio === factor && isEven(i));
  return { factor, isSure };
}
