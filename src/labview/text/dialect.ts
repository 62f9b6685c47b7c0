// Tells the separator and the decimal mark of a table from its first lines.
import { ParseError } from "../../runtime/parse-error.js";
import { quote } from "../../runtime/text.js";
import { type Dialect, numberOf, rejoin, split, widthOf } from "./cells.js";
import type { Line } from "./lines.js";

/** Each may be text within the cells of those before it. */
const SEPARATORS = ["\t", ";", ",", "|", " "];

interface Row {
  readonly line: Line;
  readonly cells: readonly string[];
}

function isNumeral(cell: string): boolean {
  return numberOf(cell, ".") !== undefined || numberOf(cell, ",") !== undefined;
}

/** The lines that `separator` divides into cells, of which some are numbers. */
function rowsWith(lines: readonly Line[], separator: string): Row[] {
  const rows = lines.filter(({ text }) => text.includes(separator));
  return rows
    .map((line) => ({ line, cells: split(line.text, separator) }))
    .filter(({ cells }) => {
      if (separator !== " ") return cells.length > 1 && cells.some(isNumeral);
      // Prose has spaces too, and some numbers. A date or a time of day is no word.
      return (
        cells.length > 1 &&
        cells.some(isNumeral) &&
        cells.filter((cell) => /^\D*$/.test(cell)).length < cells.length / 2
      );
    });
}

/** The separator that makes rows of the most lines; a tab for a single column; nothing if there are no numbers. */
export function separatorOf(lines: readonly Line[]): string | undefined {
  const counts = SEPARATORS.map((separator) => rowsWith(lines, separator).length);
  const alone = lines.filter(({ text }) => isNumeral(text.trim()));
  const most = Math.max(...counts, alone.length);
  if (most === 0) return undefined;
  const separator = SEPARATORS.find((_, i) => counts[i] > most / 2) ?? "\t";
  const commas = counts[SEPARATORS.indexOf(",")];
  // Numbers with a decimal comma and whole ones, in one column.
  return separator === "," && alone.length > commas && alone.length === most ? "\t" : separator;
}

function ambiguous({ line }: Row, doubt: string, options: string): ParseError {
  const reason = `line ${line.number}, ${quote(line.text)}, ${doubt}; say which with ${options}`;
  return new ParseError("ambiguous", reason, { offset: line.offset });
}

/** What only a fraction would begin or end with. */
const FRACTION = /^0\d|e/i;

/**
 * Rows of whole numbers between commas may be half as many numbers with decimal commas, which is what LabVIEW writes
 * in much of Europe.
 */
function commaDialect(lines: readonly Line[], rows: readonly Row[], decimal: Dialect["decimal"]): Dialect {
  const columns: Dialect = { separator: ",", decimal: decimal ?? "." };
  const data = rows.filter(({ cells }) => cells.every((cell) => cell === "" || isNumeral(cell)));
  const quoted = rows.some(({ cells }) => cells.some((cell) => cell.includes(",") && isNumeral(cell)));
  if (quoted) return { separator: ",", decimal: decimal ?? decimalOf(rows, ",") };
  const halved = ({ cells }: Row): boolean => rejoin(cells).every((cell) => cell.includes(",") || !/\d/.test(cell));
  const spaced = data.some(({ line }) => line.text.includes(", "));
  if (decimal === "." || data.length === 0 || (spaced && decimal === undefined) || !data.every(halved)) return columns;
  const [first] = data;
  const width = widthOf(first.cells);
  const joined: Dialect = { separator: width === 2 ? "\t" : ",", decimal: "," };
  if (decimal === ",") return joined;
  const above = lines.findLast(({ number, text }) => number < first.line.number && text.trim() !== "");
  const headings = above ? widthOf(split(above.text, ",")) : 0;
  const fractions = data.flatMap(({ cells }) => rejoin(cells).flatMap((cell) => cell.split(",").slice(1)));
  const padded = fractions.some((digits) => FRACTION.test(digits));
  if (width === 2 && padded) return joined;
  if (headings === width) return columns;
  const evenLengths = fractions.every((digits) => digits.length === fractions[0].length);
  if (headings === width / 2 && (width > 2 || evenLengths)) return joined;
  if (width > 2 && !padded && !(evenLengths && fractions[0]?.length > 2)) return columns;
  const doubt = "may be whole numbers between commas, or have decimal commas";
  throw ambiguous(first, doubt, 'the separator option (--separator ",") or the decimal option (--decimal ",")');
}

/** The decimal mark that the numbers show, if they have any. */
function decimalOf(rows: readonly Row[], separator: string): Dialect["decimal"] {
  const only = { ".": [] as Row[], ",": [] as Row[] };
  /** Those with a number such as 1,234, in which the mark may set thousands apart. */
  const either = { ".": [] as Row[], ",": [] as Row[] };
  let whole = false;
  for (const row of rows) {
    for (const cell of row.cells) {
      const [withPoint, withComma] = [numberOf(cell, "."), numberOf(cell, ",")];
      if (withPoint === undefined) only[","].push(...(withComma === undefined ? [] : [row]));
      else if (withComma === undefined) only["."].push(row);
      else if (!Object.is(withPoint, withComma)) either[cell.includes(",") ? "," : "."].push(row);
      else whole ||= Number.isFinite(withPoint) && isNumeral(row.cells[0]);
    }
  }
  const option = 'the decimal option (--decimal "." or --decimal ",")';
  const [common, rare] = only[","].length > only["."].length ? ([",", "."] as const) : ([".", ","] as const);
  // A few with the other mark, as in a title, are not numbers of the table.
  if (only[rare].length > only[common].length / 10) {
    throw ambiguous(only[rare][0], `has the decimal mark "${rare}", where other numbers have "${common}"`, option);
  }
  if (only[common].length > 0) return common;
  if (either[","].length === 0) return either["."].length > 0 ? "." : undefined;
  // LabVIEW gives every number three decimals unless it is told otherwise, and never sets thousands apart.
  if (either["."].length === 0 && (separator === ";" || (separator !== "," && !whole))) return ",";
  throw ambiguous(either[","][0], "has a comma that may be a decimal mark, or set thousands apart", option);
}

/** The dialect, as far as `given` leaves it open; nothing if the lines hold no rows of numbers. */
export function dialectOf(
  lines: readonly Line[],
  given: Partial<Pick<Dialect, "decimal">> & { readonly separator: string | undefined },
): Dialect | undefined {
  const separator = given.separator ?? separatorOf(lines);
  if (separator === undefined) return undefined;
  const all = lines.map((line) => ({ line, cells: split(line.text, separator) }));
  // Titles come first, and may be written in another way.
  const rows = all.filter(({ cells }) => cells.some(isNumeral));
  const numeric = rows.filter(({ cells }) => cells.every((cell) => cell === "" || isNumeral(cell)));
  const telling = numeric.length >= rows.length / 2 ? numeric : rows;
  if (separator === "," && given.separator === undefined) return commaDialect(lines, telling, given.decimal);
  return { separator, decimal: given.decimal ?? decimalOf(telling, separator) };
}
