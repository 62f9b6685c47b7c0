import { ParseError } from "../../index.js";
import { toJson } from "../../reading/json.js";
import { jsonText } from "../text.js";
import type { Report } from "./summary.js";

function isList(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return Array.isArray(value) || (typeof value === "object" && value !== null && Symbol.asyncIterator in value);
}

/**
 * The JSON of a report, in pieces, so that no list is held as one string. A fault in the middle of a list closes it and
 * the object, with the member `error`, before it is thrown on.
 */
export async function* jsonPieces(file: string, report: Report, indent: number): AsyncGenerator<string> {
  const line = (depth: number): string => (indent ? `\n${" ".repeat(depth * indent)}` : "");
  const text = (value: unknown, depth: number): string => jsonText(toJson(value), indent).replaceAll("\n", line(depth));
  const key = (name: string): string => `${line(1)}${jsonText(name)}:${indent ? " " : ""}`;
  const given = report.json() as { toJSON?(): object };
  const members = (given.toJSON?.() ?? given) as Record<string, unknown>;
  yield `{${key("file")}${text(file, 1)}`;
  for (const name of Object.keys(members)) {
    const value = members[name];
    if (value === undefined || typeof value === "function") continue;
    if (!isList(value)) {
      yield `,${key(name)}${text(value, 1)}`;
      continue;
    }
    yield `,${key(name)}[`;
    let count = 0;
    try {
      for await (const item of value) yield `${count++ > 0 ? "," : ""}${line(2)}${text(item, 2)}`;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const { code, reason, message, offset, field } = error;
      yield `${line(1)}],${key("error")}${text({ code, reason, message, offset, field }, 1)}${line(0)}}\n`;
      throw error;
    }
    yield `${count > 0 ? line(1) : ""}]`;
  }
  yield `${line(0)}}\n`;
}
