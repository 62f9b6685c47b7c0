// The ways to read a binary file that has no header, each with the first values that it gives.
import { ParseError } from "../../index.js";
import { labview as format } from "../../labview/format.js";
import { isText, openStream, type Suggestion, suggestTypes } from "../../labview/internal.js";
import { lookalike } from "../../reading/lookalike.js";
import { plural } from "../../reading/text.js";
import { type RandomSource, SourceWindow } from "../../runtime/source.js";
import type { InputFile } from "../input.js";
import type { Choice } from "../preview/preview.js";
import { Columns } from "./columns.js";

const DRAWN_VALUES = 300;

async function firstValues(input: InputFile, { options }: Suggestion): Promise<ArrayLike<number>> {
  const columns = new Columns("value", undefined);
  const longest = (): ArrayLike<number> => {
    const [most] = [...columns.byLabel.values()].sort((a, b) => b.numbers.length - a.numbers.length);
    return most?.numbers.values.slice(0, DRAWN_VALUES) ?? [];
  };
  try {
    const { stream } = await openStream(input.source(), { ...options, limits: input.options.limits }, DRAWN_VALUES);
    let records = 0;
    for await (const value of stream.records) {
      columns.addRecord(stream.type, value);
      if (++records === DRAWN_VALUES || longest().length === DRAWN_VALUES) break;
    }
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
  }
  return longest();
}

function choiceOf(suggestion: Suggestion, values: Choice["values"]): Choice {
  const { options, fit, first } = suggestion;
  const { type, byteOrder, sizePrefix, skip } = options;
  const flags = {
    "--type": type,
    ...(byteOrder === "little" && { "--byte-order": "little" }),
    ...(sizePrefix === false && { "--no-size-prefix": "" }),
    ...(skip ? { "--skip": String(skip) } : {}),
  };
  const words = [`${byteOrder}-endian`, sizePrefix === false && "no size", skip && `after ${plural(skip, "byte")}`];
  const title = [type, ...words].filter(Boolean).join(", ");
  return { flags, title, detail: `${first.join(", ")} … (${fit})`, values };
}

export async function choicesFor(input: InputFile): Promise<Choice[]> {
  const { bytes: head } = input.head;
  const isOther = format.fit(head) === "certain" || isText(head) || (lookalike(head) ?? "plain text") !== "plain text";
  if (head.length === 0 || isOther) return [];
  const whole = input.isReadInPart ? new SourceWindow(input.source() as RandomSource) : (await input.content()).bytes;
  const choices: Choice[] = [];
  for (const suggestion of suggestTypes(whole))
    choices.push(choiceOf(suggestion, await firstValues(input, suggestion)));
  return choices;
}
