import { isDatalog } from "../../labview/internal.js";
import { BYTE_ORDER, ENCODING, FIELD, wholeNumber } from "../flags/flag.js";
import type { Presentation } from "../presentation.js";
import { exporter } from "./export.js";
import { preview } from "./preview.js";
import { summary } from "./summary.js";

/** Names for what is awkward to type in a shell. */
const CHARACTERS = new Map(Object.entries({ tab: "\t", comma: ",", semicolon: ";", space: " ", point: ".", dot: "." }));
const ESCAPES: Readonly<Record<string, string>> = { r: "\r", n: "\n", t: "\t", "\\": "\\" };

function unescaped(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{2}|[rnt\\])/g, (_, code: string) => {
    return ESCAPES[code] ?? String.fromCharCode(parseInt(code.slice(1), 16));
  });
}

export const labview: Presentation<"labview"> = {
  title: "LabVIEW",
  summary,
  preview,
  exporter,
  reading: [
    { usage: "--type <type>", help: `the type of a headerless file, such as "{string, f32[]}"` },
    BYTE_ORDER,
    { usage: "--no-size-prefix", help: "a headerless file's top-level array or string has no size" },
    { usage: "--skip <n>", help: "pass over the first n bytes", parse: wholeNumber },
    {
      usage: "--skip-past <text>",
      help: "pass over a header that ends in this text; takes \\r, \\n, \\t and \\xNN",
      key: "skip",
      parse: unescaped,
    },
    { usage: "--header <type>", help: "the type of a value that comes once, before the records" },
    {
      usage: "--separator <char>",
      help: "the character between a text table's cells, or tab, comma, semicolon or space",
      parse: (text) => CHARACTERS.get(text.toLowerCase()) ?? unescaped(text),
    },
    {
      usage: "--decimal <mark>",
      help: "a text table's decimal mark: point or comma",
      parse: (text) => CHARACTERS.get(text.toLowerCase()) ?? text,
    },
    ENCODING,
  ],
  // A datalog states its own type and byte order.
  idle: (head) => (isDatalog(head) ? ["type", "byteOrder", "sizePrefix", "header", "separator", "decimal"] : []),
  exporting: [
    { usage: "--channels <n>", help: "split interleaved samples into n channels", parse: wholeNumber },
    FIELD,
  ],
};
