// Tells the separator and the decimal mark of a table from its first lines.
import { ParseError } from "../../runtime/parse-error.js";
import { quote } from "../../runtime/text.js";
import type { Decoding } from "../values/decoding.js";
import { type Dialect, type Mark, numberOf, rejoin, split, widthOf } from "./cells.js";
import type { Line } from "./lines.js";
import { markingOf, marksIn } from "./marks.js";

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

/** Whether the row has no words, and any comma in it lies within a number, as in 1,5 2,5. */
function hasOnlyDecimalCommas({ cells }: Row): boolean {
  return cells.every((cell) =>
    cell.includes(",") ? !/^,|,$/.test(cell) && isNumeral(cell) : /^$|\d/.test(cell) || isNumeral(cell),
  );
}

/** The separator that makes rows of the most lines; a tab for a single column; nothing if there are no numbers. */
function separatorOf(lines: readonly Line[]): string | undefined {
  const rows = new Map(SEPARATORS.map((separator) => [separator, rowsWith(lines, separator)]));
  const count = (separator: string): number => rows.get(separator)?.length ?? 0;
  const alone = lines.filter(({ text }) => isNumeral(text.trim())).length;
  const most = Math.max(...SEPARATORS.map(count), alone);
  if (most === 0) return undefined;
  const separator = SEPARATORS.find((candidate) => count(candidate) > most / 2) ?? "\t";
  if (separator !== ",") return separator;
  // Numbers with a decimal comma and whole ones, in one column.
  if (alone > count(",") && alone === most) return "\t";
  return ["|", " "].find((other) => (rows.get(other) ?? []).filter(hasOnlyDecimalCommas).length > most / 2) ?? ",";
}

/** What the caller has said of the dialect, and where doubts go. */
type Asker = Pick<Decoding, "separator" | "decimal" | "warn">;

function about({ line }: Row, doubt: string, options: string): string {
  return `line ${line.number}, ${quote(line.text)}, ${doubt}; say which with ${options}`;
}

function ambiguous(row: Row, doubt: string, options: string): ParseError {
  return new ParseError("ambiguous", about(row, doubt, options), { offset: row.line.offset });
}

/** What only a fraction would begin or end with. */
const FRACTION = /^0\d|e/i;
const COMMA_OPTIONS = 'the separator option (--separator ",") or the decimal option (--decimal ",")';

/**
 * Rows of whole numbers between commas may be half as many numbers with decimal commas, which is what LabVIEW writes
 * in much of Europe.
 */
function commaDialect(lines: readonly Line[], rows: readonly Row[], asker: Asker): Dialect {
  const { decimal } = asker;
  const columns: Dialect = { separator: ",", decimal: decimal ?? "." };
  const data = rows.filter(({ cells }) => cells.every((cell) => cell === "" || isNumeral(cell)));
  const halved = ({ cells }: Row): boolean => rejoin(cells).every((cell) => cell.includes(",") || !/\d/.test(cell));
  const spaced = data.some(({ line }) => line.text.includes(", "));
  if (decimal === "." || data.length === 0 || (spaced && decimal === undefined) || !data.every(halved)) return columns;
  const first = data.find(({ line }) => /\d/.test(line.text)) ?? data[0];
  const width = widthOf(first.cells);
  const joined: Dialect = { separator: width === 2 ? "\t" : ",", decimal: "," };
  if (decimal === ",") return joined;
  const above = lines.findLast(({ number, text }) => number < data[0].line.number && text.trim() !== "")?.text ?? "";
  const headings = widthOf(split(above, ","));
  const fractions = data.flatMap(({ cells }) => rejoin(cells).flatMap((cell) => cell.split(",").slice(1)));
  const padded = fractions.some((digits) => FRACTION.test(digits));
  const evenLengths = fractions.every((digits) => digits.length === fractions[0].length);
  const isDefaultFormat = width === 2 && evenLengths && fractions[0]?.length === 3;
  const doubted = (dialect: Dialect): Dialect => {
    const [one, two] = ["one number with a decimal comma", "two whole numbers"];
    const doubt = dialect === joined ? `is read as ${one}, but may be ${two}` : `is read as ${two}, but may be ${one}`;
    asker.warn("ambiguous", about(first, doubt, COMMA_OPTIONS), first.line.offset);
    return dialect;
  };
  // One heading may hold a comma, as "Oven, °C" does.
  if (width === 2 && padded) return headings === 2 && !above.includes(", ") ? doubted(joined) : joined;
  if (headings === width) return isDefaultFormat && above.includes(", ") ? doubted(columns) : columns;
  if (headings === width / 2 && (width > 2 || evenLengths)) return joined;
  if (isDefaultFormat) return doubted(joined);
  if (width > 2 && !padded && !(evenLengths && fractions[0]?.length > 2)) return columns;
  throw ambiguous(first, "may be whole numbers between commas, or have decimal commas", COMMA_OPTIONS);
}

/** The decimal mark that most numbers show, if they have any. */
function decimalOf(rows: readonly Row[], separator: string): Mark | undefined {
  const numbers = rows.flatMap((row) => {
    const shown = marksIn(row.cells);
    const mixed = shown.some(({ mark }) => mark !== shown[0].mark);
    return shown.map(({ mark, sure }) => ({ mark, sure, mixed, row }));
  });
  const only = (mark: Mark): typeof numbers => numbers.filter((number) => number.sure && number.mark === mark);
  const option = 'the decimal option (--decimal "." or --decimal ",")';
  const [common, rare] = only(",").length > only(".").length ? ([",", "."] as const) : ([".", ","] as const);
  // A few with the other mark, as in a title, are not numbers of the table.
  const clashes = only(rare).filter(({ mixed }) => mixed);
  if (clashes.length > only(common).length / 10) {
    throw ambiguous(clashes[0].row, `has the decimal mark "${rare}", where other numbers have "${common}"`, option);
  }
  if (only(common).length > 0) return common;
  // A count above the rows is not one of their whole numbers.
  const full = rows.filter(({ cells }) => cells.length >= rows[rows.length - 1].cells.length);
  const comma = numbers.find(({ mark }) => mark === ",");
  // Nothing tells whether 1.020 below 980 is a thousand, and the reader is to say so.
  if (!comma) return numbers.length === 0 || hasMixedColumn(full) ? undefined : ".";
  // LabVIEW gives every number three decimals unless it is told otherwise, and never sets thousands apart.
  if (numbers.some(({ mark }) => mark === ".")) {
    if (!numbers.some(({ mixed }) => mixed)) return numbers[0].mark;
  } else if (separator === ";" || (separator !== "," && !full.some(hasWholeNumber))) return ",";
  throw ambiguous(comma.row, "has a comma that may be a decimal mark, or set thousands apart", option);
}

function hasMixedColumn(rows: readonly Row[]): boolean {
  const columnsWith = (form: RegExp): number[] =>
    rows.flatMap(({ cells }) => cells.flatMap((cell, i) => (form.test(cell) ? [i] : [])));
  const whole = new Set(columnsWith(/^-?[1-9]\d{0,2}$/));
  return columnsWith(/^-?\d+\.\d+$/).some((position) => whole.has(position));
}

function hasWholeNumber({ cells }: Row): boolean {
  return isNumeral(cells[0]) && cells.some((cell) => /\d/.test(cell) && !/[.,]/.test(cell) && isNumeral(cell));
}

/** Whether some row has thousands set apart, which then holds for the rows before it too. */
function isGrouped(rows: readonly Row[], dialect: Dialect, asker: Asker): boolean {
  const telling = rows
    .map(({ cells, line }) => ({ line, ...markingOf(cells, dialect) }))
    .filter((marking) => marking.dialect.grouped);
  if (telling.length === 0) return false;
  const [{ line, doubt }] = telling;
  if (telling.every((marking) => marking.doubt)) asker.warn("ambiguous", `line ${line.number} ${doubt}`, line.offset);
  return true;
}

/** The dialect, as far as the caller leaves it open; nothing if the lines hold no rows of numbers. */
export function dialectOf(lines: readonly Line[], asker: Asker): Dialect | undefined {
  const found = asker.separator ?? separatorOf(lines);
  if (found === undefined) return undefined;
  const all = lines.map((line) => ({ line, cells: split(line.text, found) }));
  // Titles come first, and may be written in another way.
  const rows = all.filter(({ cells }) => cells.some(isNumeral));
  const numeric = rows.filter(({ cells }) => cells.every((cell) => cell === "" || isNumeral(cell)));
  const telling = numeric.length >= rows.length / 2 ? numeric : rows;
  // A spreadsheet quotes each number that holds the separator; LabVIEW does not.
  const hasBareCommas =
    found === "," && !telling.some(({ cells }) => cells.some((cell) => cell.includes(",") && isNumeral(cell)));
  const { separator, decimal } =
    hasBareCommas && asker.separator === undefined
      ? commaDialect(lines, telling, asker)
      : { separator: found, decimal: asker.decimal ?? decimalOf(telling, found) };
  const halved = hasBareCommas && separator === decimal;
  const dialect = { separator, decimal, halved, markIsGiven: asker.decimal !== undefined };
  return { ...dialect, grouped: isGrouped(telling, dialect, asker) };
}
