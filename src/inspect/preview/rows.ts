// One page of a table that may be of any length.
import { ParseError } from "../../index.js";
import type { TablePart } from "./preview.js";

export const PAGE_ROWS = 500;

export interface Rows<T> {
  readonly items: T[];
  readonly page: TablePart["page"];
}

/** The items from `first` on that fill a page. Damage ends the list, and is reported with the fields. */
export async function pageOf<T>(
  all: Iterable<T> | AsyncIterable<T>,
  first: number,
  each?: (item: T, index: number) => void,
): Promise<Rows<T>> {
  const items: T[] = [];
  let total = 0;
  try {
    for await (const item of all) {
      if (total >= first && items.length < PAGE_ROWS) items.push(item);
      each?.(item, total);
      total++;
    }
  } catch (error) {
    if (!(error instanceof ParseError) || total === 0) throw error;
  }
  return { items, page: total > items.length ? { first, total } : undefined };
}
