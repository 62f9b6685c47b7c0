// The hex dump. Only the bytes in sight exist, so it costs the same for any size of file or of row.
import type { Span } from "../../inspect/preview/preview.js";
import { hex } from "../../runtime/text.js";
import { element, fill, find } from "../dom.js";
import type { FieldMap } from "../fields/field-map.js";
import { showStatus } from "../status.js";
import { blobBytes, type Bytes } from "./bytes.js";
import { enterOffset } from "./offsets.js";

const ROWS = 20;
/** Of a longer row, the part with the cursor's column is drawn. */
const MOST_COLUMNS = 128;
/** Sixteen bytes a row need this many pixels. */
const WIDE = 600;
const ADDRESS_PIXELS = 90;

export interface HexListener {
  /** The user has gone to a byte. */
  pick(offset: number): void;
  enter(): void;
  copy(): void;
  /** Other bytes have come into sight. */
  show(span: Span): void;
  /** The cursor or the selection has moved. */
  move(): void;
}

interface Row extends Span {
  readonly values: ArrayLike<number | undefined>;
}

const digitsOf = (byte: number | undefined): string => (byte === undefined ? "··" : hex(byte, 2).slice(2));
const charOf = (byte = 0): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·");

function offsetAt(target: EventTarget | null): number | undefined {
  return target instanceof HTMLElement && target.dataset.at ? Number(target.dataset.at) : undefined;
}

export class HexView {
  bytes = blobBytes(new Blob());
  private map: FieldMap | undefined;
  private readonly listener: HexListener;
  private readonly signal: AbortSignal;
  private readonly box = find("#hex");
  private readonly slider = find<HTMLInputElement>("#go [name=position]");
  private readonly width = find<HTMLInputElement>("#go [name=width]");
  /** The offset of the first row. */
  private top = 0;
  private cursor = 0;
  /** The other end of a range that the user has selected. */
  private anchor: number | undefined;
  /** The bytes of the selected field. */
  private marked: Span | undefined;
  private wanted = "";
  private rows: readonly Row[] = [];

  constructor(listener: HexListener, signal: AbortSignal) {
    this.listener = listener;
    this.signal = signal;
    const { box, slider, width } = this;
    let isDragging = false;
    const grab = (event: MouseEvent): void => {
      const at = offsetAt(event.target);
      if (at === undefined || event.button !== 0) return;
      // The byte that was pressed is about to be drawn anew, and would take the focus with it.
      event.preventDefault();
      box.focus({ preventScroll: true });
      isDragging = true;
      if (event.shiftKey) this.extendTo(at);
      else this.pick(at);
    };
    const drag = ({ target, buttons }: MouseEvent): void => {
      const at = offsetAt(target);
      if ((isDragging &&= buttons === 1) && at !== undefined && at !== this.cursor) this.extendTo(at);
    };
    const wheel = (event: WheelEvent): void => {
      const before = this.top;
      if (!event.shiftKey) this.scrollTo(before + Math.sign(event.deltaY) * 3 * this.columns);
      if (this.top !== before) event.preventDefault();
    };
    const goTo = find<HTMLInputElement>("#go [name=offset]");
    const go = (offset: number): boolean => {
      if (offset >= this.bytes.size) return false;
      this.pick(offset);
      box.focus();
      return true;
    };
    goTo.value = width.value = "";
    goTo.addEventListener("keydown", ({ key }) => key === "Enter" && enterOffset(goTo, go), { signal });
    width.addEventListener("input", () => this.moveCursor(this.cursor), { signal });
    slider.addEventListener("input", () => this.scrollTo(slider.valueAsNumber * this.columns), { signal });
    box.addEventListener("mousedown", grab, { signal });
    box.addEventListener("mousemove", drag, { signal });
    box.addEventListener("keydown", (event) => this.press(event) && event.preventDefault(), { signal });
    box.addEventListener("wheel", wheel, { passive: false, signal });
    addEventListener("resize", () => this.scrollTo(this.top), { signal });
    fill(box);
  }

  /** The selected bytes: the user's range, or a field's, or else the one under the cursor. */
  get range(): Span {
    const { anchor, cursor, marked } = this;
    const other = anchor ?? cursor;
    const own = { from: Math.min(other, cursor), to: Math.max(other, cursor) + 1 };
    const { from, to } = anchor === undefined && marked ? marked : own;
    return { from, to: Math.max(from, Math.min(to, this.bytes.size)) };
  }

  /** The cursor, or the start of the user's range. */
  get place(): number {
    return Math.min(this.cursor, this.anchor ?? Infinity);
  }

  /** Takes other bytes or fields, and stays where it is. */
  show(bytes: Bytes, map: FieldMap): void {
    [this.bytes, this.map, this.wanted, this.marked] = [bytes, map, "", undefined];
    this.cursor = this.within(this.cursor);
    this.anchor &&= this.within(this.anchor);
    this.scrollTo(this.top);
    this.listener.move();
  }

  /** Moves the cursor, as the user would, and selects `length` bytes from there if that is given. */
  pick(offset: number, length?: number): void {
    this.anchor = length ? this.within(offset + length - 1) : undefined;
    this.moveCursor(offset);
    this.listener.pick(this.cursor);
  }

  selectAll(): void {
    this.pick(0, this.bytes.size);
  }

  /** Marks a field's bytes, and with `go` brings them into sight. */
  mark(span: Span | undefined, go: boolean): void {
    this.marked = span;
    if (go) this.anchor = undefined;
    if (go && span) return this.moveCursor(span.from);
    this.paint();
    this.listener.move();
  }

  /** Draws the bytes that came last again. */
  paint(): void {
    const { rows, range, map, box } = this;
    const selected = new Set<unknown>();
    const isMarked = (at: number): boolean =>
      (this.anchor !== undefined || this.marked !== undefined) && at >= range.from && at < range.to;
    const lines = rows.map((row) => {
      const owners = map?.owners(row) ?? [];
      const cells = (text: (byte: number | undefined) => string): HTMLElement[] =>
        Array.from(row.values, (byte, i) => {
          const [at, tint] = [row.from + i, owners[i] && map?.tintOf(owners[i])];
          const cell = element("span", tint === undefined ? "" : `tint${tint}`, text(byte));
          if (cell.classList.toggle("marked", isMarked(at))) selected.add(owners[i]);
          cell.classList.toggle("cursor", at === this.cursor);
          cell.dataset.at = String(at);
          return cell;
        });
      const address = element("span", "address", hex(row.from, Math.max(8, hex(this.bytes.size).length - 2)).slice(2));
      return element(
        "div",
        "",
        address,
        element("span", "digits", ...cells(digitsOf)),
        element("span", "chars", ...cells(charOf)),
      );
    });
    // One field stands out in a colour of its own. A structure keeps the tints of its fields.
    box.classList.toggle("several", this.anchor === undefined && selected.size > 1);
    find(".dump").style.setProperty("--columns", String(rows[0]?.values.length ?? 0));
    fill(box, ...lines);
  }

  private get columns(): number {
    const chosen = Math.floor(this.width.valueAsNumber);
    return chosen >= 1 ? Math.min(chosen, Number.MAX_SAFE_INTEGER) : this.usualColumns;
  }

  private get usualColumns(): number {
    return this.box.clientWidth >= WIDE ? 16 : 8;
  }

  private within(offset: number): number {
    return Math.max(0, Math.min(offset, this.bytes.size - 1));
  }

  private extendTo(offset: number): void {
    this.anchor ??= this.cursor;
    this.moveCursor(offset);
  }

  /** Returns whether the key is one of the dump's. */
  private press({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const { columns, cursor, listener } = this;
    const steps: Record<string, number | undefined> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -columns * ROWS,
      PageDown: columns * ROWS,
      Home: -Infinity,
      End: Infinity,
    };
    const [step, withCommand] = [steps[key], ctrlKey || metaKey];
    if (step !== undefined && shiftKey) this.extendTo(cursor + step);
    else if (step !== undefined) this.pick(cursor + step);
    else if (key === "Enter") listener.enter();
    else if (key === "a" && withCommand) this.selectAll();
    else if (key === "c" && withCommand) listener.copy();
    else return false;
    return true;
  }

  private moveCursor(offset: number): void {
    const { columns, top } = this;
    this.cursor = this.within(offset);
    const row = this.cursor - (this.cursor % columns);
    const near = row >= top - columns && row <= top + ROWS * columns;
    this.scrollTo(near ? Math.min(row, Math.max(top, row - (ROWS - 1) * columns)) : row - 2 * columns, true);
    this.listener.move();
  }

  /** @param follow Whether to scroll sideways to the cursor too. */
  private scrollTo(offset: number, follow = false): void {
    const { columns, bytes } = this;
    const rowCount = Math.ceil(bytes.size / columns);
    const lastRow = Math.max(0, rowCount - ROWS);
    const first = Math.max(0, Math.min(Math.floor(offset / columns), lastRow));
    const left = Math.floor((this.cursor % columns) / MOST_COLUMNS) * MOST_COLUMNS;
    const right = Math.min(columns, left + MOST_COLUMNS);
    this.top = first * columns;
    Object.assign(this.slider, { max: lastRow, value: first, disabled: lastRow === 0 });
    this.width.placeholder = String(this.usualColumns);
    fill(
      find("#columns"),
      columns > MOST_COLUMNS && `Bytes ${left} to ${right - 1} of each row; the cursor leads to the others.`,
    );
    const spans = Array.from({ length: Math.min(ROWS, rowCount) }, (_, i) => this.top + i * columns)
      .map((start) => ({ from: start + left, to: Math.min(bytes.size, start + right) }))
      .filter(({ from, to }) => from < to);
    this.load(spans, follow).catch(() => showStatus("The file has changed or gone. Open it again.", true));
  }

  private async load(spans: readonly Span[], follow: boolean): Promise<void> {
    const wanted = JSON.stringify(spans);
    if (this.wanted !== wanted) {
      this.wanted = wanted;
      const rows = await Promise.all(
        spans.map(async (span) => ({ ...span, values: await this.bytes.read(span.from, span.to) })),
      );
      if (this.signal.aborted || this.wanted !== wanted) return;
      this.rows = rows;
      const isOneRun = this.columns <= MOST_COLUMNS;
      if (rows.length > 0) this.listener.show({ from: rows[0].from, to: rows[isOneRun ? rows.length - 1 : 0].to });
    }
    this.paint();
    const [cell, frame] = [this.box.querySelector(".cursor"), this.box].map((part) => part?.getBoundingClientRect());
    if (follow && cell && frame)
      this.box.scrollLeft +=
        Math.min(0, cell.left - frame.left - ADDRESS_PIXELS) + Math.max(0, cell.right - frame.right);
  }
}
