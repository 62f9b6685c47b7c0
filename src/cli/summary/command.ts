// `unbyte FILE...`
import type { Parsed, ParseOptions } from "../../index.js";
import { toJson } from "../../runtime/json.js";
import { type InputFile, labelOf, withInput } from "../input.js";
import { forEachFile, reportWarnings } from "../report.js";
import { printLines, writeOut } from "../terminal.js";
import { facts, jsonText } from "../text.js";
import { SUMMARIES } from "./summaries.js";
import type { Report, Summary } from "./summary.js";

export function summaryLines(result: Parsed): Iterable<string> {
  const summary = SUMMARIES[result.format] as Summary<Parsed> | undefined;
  if (summary) return summary.lines(result);
  const members = Object.entries(toJson(result) ?? {}).filter(([key]) => key !== "format" && key !== "warnings");
  return [result.format, ...facts(members.map(([key, value]) => [key, JSON.stringify(value)]))];
}

async function reportOn(input: InputFile): Promise<Report> {
  const format = input.format();
  const streamed = format && (await SUMMARIES[format]?.stream?.(input));
  if (streamed) return streamed;
  // The start of a large file does not settle a format that has no signature, so that is detected again from the whole.
  const result = await input.parse(input.large ? undefined : format);
  return { lines: () => summaryLines(result), json: () => result, warnings: () => result.warnings };
}

async function* titled(path: string, lines: ReturnType<Report["lines"]>, apart: boolean): AsyncGenerator<string> {
  let first = true;
  for await (const line of lines) {
    if (first && apart) yield "";
    yield first ? `${labelOf(path)}: ${line}` : line;
    first = false;
  }
}

export async function summarize(paths: readonly string[], options: ParseOptions, json: boolean): Promise<void> {
  let printed = 0;
  await forEachFile(paths, (path) =>
    withInput(path, options, async (input) => {
      const report = await reportOn(input);
      if (json) {
        const value = { file: path, ...(toJson(await report.json()) as object) };
        await writeOut(`${jsonText(value, process.stdout.isTTY ? 2 : 0)}\n`);
      } else await printLines(titled(path, report.lines(), printed++ > 0));
      reportWarnings(path, report.warnings());
    }),
  );
}
