// `unbyte FILE --ksy FILE.ksy --json`: the values of the fields, written as they are read.
import type { FieldNode, Fields, Trace } from "../../inspect/fields/field-node.js";
import { jsonText } from "../../inspect/text.js";
import { toJson } from "../../reading/json.js";
import type { Write } from "../dump/output.js";
import { eachNode } from "../dump/walk.js";

const NUMBERS_AT_ONCE = 4096;

export function writeValues(file: string, trace: Trace, source: Fields, indent: number, write: Write): void {
  const line = (depth: number): string => (indent ? `\n${" ".repeat(depth * indent)}` : "");
  const key = (name: string): string => `${jsonText(name)}:${indent ? " " : ""}`;

  function writeBytes(bytes: Uint8Array): void {
    write("[");
    for (let at = 0; at < bytes.length; at += NUMBERS_AT_ONCE)
      write((at > 0 ? "," : "") + bytes.subarray(at, at + NUMBERS_AT_ONCE).join());
    write("]");
  }

  function writeNode({ exact, ref, children = [] }: Partial<FieldNode>, depth: number): void {
    if (ref !== undefined) return write(jsonText({ $ref: ref }));
    if (exact instanceof Uint8Array) return writeBytes(exact);
    // JSON can hold the sign of a zero, but `stringify` drops it.
    if (Object.is(exact, -0)) return write("-0");
    if (exact !== undefined) return write(jsonText(toJson(exact)));
    const isList = children[0]?.name.startsWith("[") ?? false;
    let count = 0;
    write(isList ? "[" : "{");
    eachNode(children, source, (child) => {
      if (child.error !== undefined) return;
      write(`${count++ > 0 ? "," : ""}${line(depth + 1)}${isList ? "" : key(child.name)}`);
      writeNode(child, depth + 1);
    });
    write(`${count > 0 ? line(depth) : ""}${isList ? "]" : "}"}`);
  }

  const { format, fields, warnings, error } = trace;
  const around = Object.entries({ file, format, fields, warnings, error }).filter(([, value]) => value !== undefined);
  writeNode(
    { children: around.map(([name, exact]) => (name === "fields" ? { name, children: fields } : { name, exact })) },
    0,
  );
  write("\n");
}
