// `unbyte dump --json`, written a field at a time.
import type { FieldNode, Fields, Trace } from "../../inspect/fields/field-node.js";
import { jsonText } from "../../inspect/text.js";
import type { Write } from "./output.js";
import { eachNode } from "./walk.js";

/** @param source Given to unfold the lists. */
export function writeJson(file: string, trace: Trace, source: Fields | undefined, indent: number, write: Write): void {
  const line = (depth: number): string => (indent ? `\n${" ".repeat(depth * indent)}` : "");

  function writeList(nodes: readonly FieldNode[], depth: number): void {
    let count = 0;
    write("[");
    eachNode(nodes, source, (node) => {
      write(`${count++ > 0 ? "," : ""}${line(depth + 1)}`);
      if (node.children || node.rest || node.aside) writeObject(node, "children", depth + 1);
      else write(jsonText(node, indent).replaceAll("\n", line(depth + 1)));
    });
    write(`${count > 0 ? line(depth) : ""}]`);
  }

  function writeObject(object: object, list: string, depth: number): void {
    let before = "{";
    for (const [name, value] of Object.entries(object)) {
      if (value === undefined || name === "rest" || name === "aside") continue;
      write(`${before}${line(depth + 1)}"${name}":${indent ? " " : ""}`);
      if (name === list) writeList(value, depth + 1);
      else write(jsonText(value, indent).replaceAll("\n", line(depth + 1)));
      before = ",";
    }
    write(`${line(depth)}}`);
  }

  const { format, fields, warnings, error } = trace;
  writeObject({ file, format, fields, warnings, error }, "fields", 0);
  write("\n");
}
