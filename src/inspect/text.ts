// Lays out text for people.

/** Control characters, and those that reorder or break a line. */
const ACTIVE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const NAMED: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function code(char: string, digits: number): string {
  return char.charCodeAt(0).toString(16).padStart(digits, "0");
}

/** One line of text with everything that a terminal would act on spelled out. */
export function escapeControls(text: string): string {
  // Most lines are printable ASCII, which is far quicker to test for.
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(
    ACTIVE,
    (char) => NAMED[char] ?? (char <= "\xff" ? `\\x${code(char, 2)}` : `\\u${code(char, 4)}`),
  );
}

/** JSON that is safe in a terminal too. `JSON.stringify` leaves controls above U+001F as they are. */
export function jsonText(value: unknown, indent = 0): string {
  return JSON.stringify(value, undefined, indent).replace(ACTIVE, (char) =>
    char === "\n" ? char : `\\u${code(char, 4)}`,
  );
}

export type Cell = string | number | bigint | undefined;

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;
/** One overlong cell would otherwise push every row's later columns off the screen. */
const WIDEST_COLUMN = 60;

function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

/** Rows as lines with their columns aligned. `align` has an "r" for each column that is aligned right, as in "lrr". */
export function alignRows(rows: readonly (readonly Cell[])[], align = ""): string[] {
  const cells = rows.map((row) => row.map((cell) => escapeControls(String(cell ?? ""))));
  const widths: number[] = [];
  for (const row of cells)
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, Math.min(widthOf(cell), WIDEST_COLUMN))));
  const pad = (cell: string, i: number): string => {
    const fill = " ".repeat(Math.max(0, widths[i] - widthOf(cell)));
    return align[i] === "r" ? fill + cell : cell + fill;
  };
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

/** The fewest digits that give the same 32-bit float. */
export function float32Text(value: number): string {
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

/** "1.5 MiB" */
export function sizeText(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return power === 0 ? `${bytes} B` : `${(bytes / 1024 ** power).toFixed(1)} ${"KMGT"[power - 1]}iB`;
}
