// `unbyte dump`
import type { ParseOptions } from "../../index.js";
import { type FieldNode, pathOf, type Trace, valueText } from "../../inspect/fields/field-node.js";
import { alignRows, type Cell, jsonText } from "../../inspect/text.js";
import { hex } from "../../runtime/text.js";
import { withInput } from "../input.js";
import { forEachFile } from "../report.js";
import { printLines, writeOut } from "../terminal.js";
import { throwIfFailed, traceInput } from "./load.js";

const FOLDED = { items: 16, nodes: 100_000 };
const UNFOLDED = { items: Infinity, nodes: Infinity };
const SHOWN_BYTES = 8;

function* rows(nodes: readonly FieldNode[], parent: string, all: boolean): Generator<Cell[]> {
  for (const node of nodes) {
    const { offset, size, bytes = "", decoded } = node;
    const children = node.value === undefined || all ? (node.children ?? []) : [];
    const path = pathOf(parent, node);
    // A structure needs a row of its own only if none of its fields shows its bytes.
    const covered = children.some((child) => child.offset !== undefined);
    if (!covered && (size !== 0 || all)) {
      const raw = (size ?? 0) > SHOWN_BYTES ? `${bytes.slice(0, SHOWN_BYTES * 3 - 1)}…` : bytes;
      yield [
        offset === undefined ? "" : hex(offset, 4) + (decoded ? "*" : ""),
        size,
        raw,
        path,
        node.type,
        valueText(node) + (node.folded ? " (--all unfolds them)" : ""),
      ];
    }
    yield* rows(children, path, all);
  }
}

function lines({ fields }: Trace, unfolded: boolean): string[] {
  const all = [...rows(fields, "", unfolded)];
  const note = all.some(([offset]) => String(offset).endsWith("*"))
    ? ["* An offset in the decompressed or re-encoded data, not in the file."]
    : [];
  return [...alignRows([["Offset", "Size", "Bytes", "Path", "Type", "Value"], ...all], "rr"), ...note];
}

export function dump(
  path: string,
  options: ParseOptions,
  { json, all }: { json: boolean; all: boolean },
): Promise<void> {
  return forEachFile([path], () =>
    withInput(path, options, async (input) => {
      const trace = input.track(await traceInput(input, all ? UNFOLDED : FOLDED));
      const { format, fields, warnings, error } = trace;
      if (json)
        await writeOut(`${jsonText({ file: path, format, fields, warnings, error }, process.stdout.isTTY ? 2 : 0)}\n`);
      else await printLines(lines(trace, all));
      throwIfFailed(trace);
    }),
  );
}
