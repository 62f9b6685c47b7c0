// What a file holds by a description of the user's: its top-level fields, and those just below them.
import { plural } from "../../reading/text.js";
import { type FieldNode, pathOf, storedFirst, valueText } from "../fields/field-node.js";
import { type Block, facts } from "../summary/summary.js";

const LISTED_ITEMS = 8;
const LONGEST_VALUE = 200;

const isList = ({ children }: FieldNode): boolean => children?.[0]?.name.startsWith("[") ?? false;

function listText(items: readonly FieldNode[]): string {
  const folded = items.at(-1)?.folded;
  const read = items.length - (folded === undefined ? 0 : 1);
  const count = folded === "more" ? `over ${plural(read, "item")}` : plural(read + (folded ?? 0), "item");
  const words = items.slice(0, Math.min(read, LISTED_ITEMS)).map((item) => item.label ?? item.enum ?? item.value);
  if (words.includes(undefined)) return count;
  return `${count}: ${words.join(", ")}${folded !== undefined || read > words.length ? ", …" : ""}`;
}

function textOf(node: FieldNode): string {
  const { children = [], label, type, size = 0, bytes } = node;
  if (isList(node)) return listText(children);
  const text = valueText(node) || label;
  if (text) return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
  if (children.length > 0) return `${type}, ${plural(size, "byte")}`;
  return size === 0 ? "empty" : `${plural(size, "byte")}: ${bytes}${size * 3 - 1 > (bytes?.length ?? 0) ? " …" : ""}`;
}

export function describedSummary({ id, name }: { id: string; name: string }, fields: readonly FieldNode[]): Block[] {
  const rows = storedFirst(fields).flatMap((field): [string, string][] => {
    if (!field.children || isList(field) || field.value !== undefined) return [[field.name, textOf(field)]];
    return storedFirst(field.children).map((child) => [pathOf(field.name, child), textOf(child)]);
  });
  return [`${id}, as ${name} describes it`, facts(rows)];
}
