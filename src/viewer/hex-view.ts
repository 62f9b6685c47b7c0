// The hex dump. Only the rows in sight exist, so it costs the same for any size of file.
import { hex } from "../runtime/text.js";
import { element, find } from "./dom.js";
import { BLOCK_BYTES, type PageData } from "./page-data.js";

const COLUMNS = 16;
const ROWS = 16;
const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -COLUMNS,
  ArrowDown: COLUMNS,
  PageUp: -COLUMNS * ROWS,
  PageDown: COLUMNS * ROWS,
  Home: -Infinity,
  End: Infinity,
};

export class HexView {
  private readonly data: PageData;
  private readonly onPick: (offset: number) => void;
  private readonly box = find("#hex");
  private readonly slider = find<HTMLInputElement>("#go [name=position]");
  private readonly decoded = new Map<number, string>();
  private top = 0;
  private cursor = 0;
  private range = { from: 0, to: 0 };

  /** `onPick` is told of each byte that the user goes to. */
  constructor(data: PageData, onPick: (offset: number) => void, onEnter: () => void) {
    this.data = data;
    this.onPick = onPick;
    this.slider.max = String(this.lastTop);
    this.slider.addEventListener("input", () => this.scrollTo(this.slider.valueAsNumber));
    this.box.addEventListener("click", ({ target }) => {
      const at = target instanceof HTMLElement && target.dataset.at;
      if (at) this.pick(Number(at));
    });
    this.box.addEventListener("keydown", (event) => {
      if (event.key === "Enter") onEnter();
      else if (event.key in STEPS) this.pick(this.cursor + STEPS[event.key]);
      else return;
      event.preventDefault();
    });
    this.box.addEventListener(
      "wheel",
      (event) => {
        const before = this.top;
        this.scrollTo(before + Math.sign(event.deltaY) * 3);
        if (this.top !== before) event.preventDefault();
      },
      { passive: false },
    );
    find("#go").addEventListener("submit", (event) => {
      event.preventDefault();
      this.pick(Number(find<HTMLInputElement>("#go [name=offset]").value));
      this.box.focus();
    });
    this.render();
  }

  /** Moves the cursor, as the user would. */
  pick(offset: number): void {
    this.moveCursor(offset);
    this.onPick(this.cursor);
  }

  /** Highlights a field's bytes, and with `go` brings them into sight. */
  highlight(from: number, size: number, go: boolean): void {
    this.range = { from, to: from + size };
    if (go) this.moveCursor(from);
    else this.render();
  }

  private get lastTop(): number {
    return Math.max(0, Math.ceil(this.data.size / COLUMNS) - ROWS);
  }

  private moveCursor(offset: number): void {
    this.cursor = Math.max(0, Math.min(offset, this.data.size - 1));
    const row = Math.floor(this.cursor / COLUMNS);
    const near = row >= this.top - 1 && row <= this.top + ROWS;
    this.scrollTo(near ? Math.min(row, Math.max(this.top, row - ROWS + 1)) : row - 2);
  }

  private scrollTo(row: number): void {
    this.top = Math.max(0, Math.min(row, this.lastTop));
    this.slider.value = String(this.top);
    this.render();
  }

  private byteAt(offset: number): number | undefined {
    const block = Math.floor(offset / BLOCK_BYTES);
    if (!(block in this.data.blocks)) return undefined;
    if (!this.decoded.has(block)) this.decoded.set(block, atob(this.data.blocks[block]));
    return this.decoded.get(block)?.charCodeAt(offset % BLOCK_BYTES);
  }

  private cell(offset: number, text: (byte: number | undefined) => string): HTMLElement {
    const marked = offset >= this.range.from && offset < this.range.to;
    const cell = element(
      "span",
      `${marked ? "marked" : ""} ${offset === this.cursor ? "cursor" : ""}`.trim(),
      text(this.byteAt(offset)),
    );
    cell.dataset.at = String(offset);
    return cell;
  }

  private render(): void {
    const rows: HTMLElement[] = [];
    const { size } = this.data;
    for (let start = this.top * COLUMNS; rows.length < ROWS && start < size; start += COLUMNS) {
      const offsets = Array.from({ length: Math.min(COLUMNS, size - start) }, (_, i) => start + i);
      const digits = offsets.map((at) => this.cell(at, (byte) => (byte === undefined ? "··" : hex(byte, 2).slice(2))));
      const chars = offsets.map((at) =>
        this.cell(at, (byte = 0) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·")),
      );
      rows.push(
        element(
          "div",
          "",
          element("span", "address", hex(start, 8).slice(2)),
          element("span", "digits", ...digits),
          element("span", "chars", ...chars),
        ),
      );
    }
    this.box.replaceChildren(...rows);
  }
}
