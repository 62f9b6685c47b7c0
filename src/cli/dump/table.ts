// `unbyte dump`, written a row at a time.
import { type FieldNode, type Fields, pathOf, storedFirst, valueText } from "../../inspect/fields/field-node.js";
import { escapeControls } from "../../inspect/text.js";
import { hex } from "../../runtime/text.js";
import { Columns, type Row } from "./columns.js";
import type { Write } from "./output.js";
import { eachNode } from "./walk.js";

const SHOWN_BYTES = 8;
const HEADINGS: Row = { offset: "Offset", size: "Size", bytes: "Bytes", path: "Path", type: "Type", value: "Value" };

function offsetText(offset: number | undefined, decoded: boolean | undefined): string {
  return offset === undefined ? "" : hex(offset, 4) + (decoded ? "*" : "");
}

function rowOf(node: FieldNode, path: string): Row {
  const { offset, size, bytes = "", decoded, type = "" } = node;
  return {
    offset: offsetText(offset, decoded),
    size: String(size ?? ""),
    bytes: (size ?? 0) > SHOWN_BYTES ? `${bytes.slice(0, SHOWN_BYTES * 3 - 1)}…` : bytes,
    path: escapeControls(path),
    type,
    value: escapeControls(valueText(node) || (node.label ?? "")) + (node.folded ? " (--all unfolds them)" : ""),
  };
}

/** Visits the nodes that get a row. */
function eachRow(
  fields: readonly FieldNode[],
  all: boolean,
  source: Fields | undefined,
  visit: (node: FieldNode, path: string) => void,
): void {
  const below = (nodes: readonly FieldNode[], parent: string): void =>
    eachNode(storedFirst(nodes), source, (node) => {
      const children = node.value === undefined || all ? node.children : undefined;
      const path = pathOf(parent, node);
      // A structure needs a row of its own only for its label, or if none of its fields shows its bytes.
      const covered = node.label === undefined && children?.some((child) => child.offset !== undefined);
      if (!covered && (node.size !== 0 || all)) visit(node, path);
      if (children) below(children, path);
    });
  below(fields, "");
}

/**
 * @param source Given to unfold the lists, and to show empty fields and the parts of a value.
 * @param screen The width to keep within.
 */
export function writeTable(
  fields: readonly FieldNode[],
  source: Fields | undefined,
  screen: number | undefined,
  write: Write,
): void {
  const all = source !== undefined;
  const columns = new Columns();
  columns.admit(HEADINGS);
  eachRow(fields, all, undefined, (node, path) => {
    if (!all || !node.rest) return columns.admit(rowOf(node, path));
    columns.admit({ ...HEADINGS, offset: offsetText(node.rest.end, node.rest.decoded) });
  });
  if (screen !== undefined) columns.fit(screen);

  let decoded = false;
  write(columns.text(HEADINGS));
  eachRow(fields, all, source, (node, path) => {
    decoded ||= node.decoded === true;
    write(columns.text(rowOf(node, path)));
  });
  if (decoded) write(columns.note("* An offset in the decompressed or re-encoded data, not in the file."));
}
