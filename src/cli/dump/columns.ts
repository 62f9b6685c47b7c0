// Lays the dump's rows out in columns, within the width of a terminal if there is one.

/** The cells of a row, escaped already. */
export interface Row {
  readonly offset: string;
  readonly size: string;
  readonly bytes: string;
  readonly path: string;
  readonly type: string;
  readonly value: string;
}

type Column = keyof Row;

const GAP = "  ";
/** One overlong path would otherwise push every row's later columns off the screen. */
const WIDEST_COLUMN = 60;
/** What a path and a value are given before any other column is. */
const LEAST = { path: 30, value: 23 };
/** The columns that give way, in order, and the width that each is left with. */
const SACRIFICES = [
  ["bytes", "00 00 00 00…".length],
  ["type", "u4le".length],
  ["size", 0],
  ["type", 0],
  ["bytes", 0],
] as const;

/** At most the cells that `text` takes: East Asian characters take two. */
function widthOf(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7ff\uf900-\uffef]/g)?.length ?? 0);
}

/** `text` in lines of at most `width` cells, broken after a space where there is one. */
function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines = [""];
  for (const word of text.split(/(?<= )/)) {
    for (const part of widthOf(word) <= width ? [word] : word) {
      const line = lines[lines.length - 1];
      if (line !== "" && widthOf(line + part.trimEnd()) > width) lines.push(part);
      else lines[lines.length - 1] += part;
    }
  }
  return lines;
}

export class Columns {
  private readonly widths: Record<Column, number> = { offset: 0, size: 0, bytes: 0, path: 0, type: 0, value: 0 };
  private screen = Infinity;

  /** Widens the columns for `row`. */
  admit(row: Row): void {
    const { widths } = this;
    for (const column of Object.keys(widths) as Column[]) {
      widths[column] = Math.max(widths[column], Math.min(row[column].length, WIDEST_COLUMN));
    }
  }

  /** Narrows the columns to fit `screen`: paths lose their start, and values go on below. */
  fit(screen: number): void {
    const { widths } = this;
    const others = (): number =>
      [widths.offset, widths.size, widths.bytes, widths.type].reduce((sum, n) => sum + (n && n + GAP.length), 0);
    const room = (): number => screen - others() - GAP.length;
    const [path, value] = [Math.min(widths.path, LEAST.path), Math.min(widths.value, LEAST.value)];
    for (const [i, [column, width]] of SACRIFICES.entries()) {
      // Bytes beyond the fourth matter less than the start of a path.
      if (room() < (i === 0 ? widths.path : path) + value) widths[column] = Math.min(widths[column], width);
    }
    widths.path = Math.max(2, Math.min(widths.path, Math.max(room() - value, Math.ceil(room() / 2))));
    widths.value = Math.max(2, room() - widths.path);
    this.screen = screen;
  }

  /** One or more lines, each with its line end. */
  text(row: Row): string {
    const { widths } = this;
    const { offset, size, bytes, path, type, value } = row;
    if (this.screen === Infinity) {
      // Rows that are still to come cannot be measured beforehand.
      if (path.length > widths.path || type.length > widths.type || size.length > widths.size) this.admit(row);
      const start = `${offset.padStart(widths.offset)}  ${size.padStart(widths.size)}  ${bytes.padEnd(widths.bytes)}`;
      return `${`${start}  ${path.padEnd(widths.path)}  ${type.padEnd(widths.type)}  ${value}`.trimEnd()}\n`;
    }
    const cut = (text: string, width: number): string =>
      (text.length > width ? `${text.slice(0, width - 1)}…` : text).padEnd(width);
    const cells = [
      offset.padStart(widths.offset),
      widths.size > 0 && size.padStart(widths.size),
      widths.bytes > 0 && cut(bytes, widths.bytes),
      (path.length > widths.path ? `…${path.slice(1 - widths.path)}` : path).padEnd(widths.path),
      widths.type > 0 && cut(type, widths.type),
      "",
    ];
    const start = cells.filter((cell) => cell !== false).join(GAP);
    return wrap(value, Math.max(2, this.screen - start.length))
      .map((part, i) => `${((i === 0 ? start : " ".repeat(start.length)) + part).trimEnd()}\n`)
      .join("");
  }

  /** A line of prose. */
  note(text: string): string {
    return `${wrap(text, this.screen).join("\n")}\n`;
  }
}
