// The hex dump. Only the rows in sight exist, so it costs the same for any size of file.
import { hex } from "../../runtime/text.js";
import type { Bytes } from "./bytes.js";
import { element, fill, find } from "../dom.js";
import type { FieldMap, Span } from "../fields/field-map.js";

const ROWS = 20;
/** Sixteen bytes a row need this many pixels. */
const WIDE = 600;

export interface HexListener {
  /** The user has gone to a byte. */
  pick(offset: number): void;
  enter(): void;
  /** Other bytes have come into sight. */
  show(span: Span): void;
}

export class HexView {
  private readonly bytes: Bytes;
  private readonly map: FieldMap;
  private readonly listener: HexListener;
  private readonly signal: AbortSignal;
  private readonly box = find("#hex");
  private readonly slider = find<HTMLInputElement>("#go [name=position]");
  /** The offset of the first row. */
  private top = 0;
  private cursor = 0;
  private marked: Span | undefined;
  private wanted: Span | undefined;
  private loaded: (Span & { readonly values: ArrayLike<number | undefined> }) | undefined;

  constructor(bytes: Bytes, map: FieldMap, listener: HexListener, signal: AbortSignal) {
    this.bytes = bytes;
    this.map = map;
    this.listener = listener;
    this.signal = signal;
    const { box, slider } = this;
    const click = ({ target }: Event): void => {
      const at = target instanceof HTMLElement && target.dataset.at;
      if (at) this.pick(Number(at));
    };
    const wheel = (event: WheelEvent): void => {
      const before = this.top;
      this.scrollTo(before + Math.sign(event.deltaY) * 3 * this.columns);
      if (this.top !== before) event.preventDefault();
    };
    const go = (event: Event): void => {
      event.preventDefault();
      this.pick(Number(find<HTMLInputElement>("#go [name=offset]").value));
      box.focus();
    };
    slider.addEventListener("input", () => this.scrollTo(slider.valueAsNumber * this.columns), { signal });
    box.addEventListener("click", click, { signal });
    box.addEventListener("keydown", (event) => this.press(event.key) && event.preventDefault(), { signal });
    box.addEventListener("wheel", wheel, { passive: false, signal });
    find("#go").addEventListener("submit", go, { signal });
    addEventListener("resize", () => this.scrollTo(this.top), { signal });
    fill(box);
    this.scrollTo(0);
  }

  /** Moves the cursor, as the user would. */
  pick(offset: number): void {
    this.moveCursor(offset);
    this.listener.pick(this.cursor);
  }

  /** Marks a field's bytes, and with `go` brings them into sight. */
  mark(span: Span | undefined, go: boolean): void {
    this.marked = span;
    if (go && span) this.moveCursor(span.from);
    else this.paint();
  }

  /** Draws the bytes in sight again, if they have come. */
  paint(): void {
    const { loaded, columns, marked, map } = this;
    if (loaded?.from !== this.top) return;
    const owners = map.owners(loaded);
    const cell = (at: number, text: (byte: number | undefined) => string): HTMLElement => {
      const owner = owners[at - loaded.from];
      const tint = owner && map.tintOf(owner);
      const made = element("span", tint === undefined ? "" : `tint${tint}`, text(loaded.values[at - loaded.from]));
      made.classList.toggle("marked", marked !== undefined && at >= marked.from && at < marked.to);
      made.classList.toggle("cursor", at === this.cursor);
      made.dataset.at = String(at);
      return made;
    };
    const rows: HTMLElement[] = [];
    for (let start = loaded.from; start < loaded.to; start += columns) {
      const offsets = Array.from({ length: Math.min(columns, loaded.to - start) }, (_, i) => start + i);
      const digits = offsets.map((at) => cell(at, (byte) => (byte === undefined ? "··" : hex(byte, 2).slice(2))));
      const chars = offsets.map((at) =>
        cell(at, (byte = 0) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·")),
      );
      const address = element("span", "address", hex(start, 8).slice(2));
      rows.push(element("div", "", address, element("span", "digits", ...digits), element("span", "chars", ...chars)));
    }
    // One field stands out in a colour of its own. A structure keeps the tints of its fields.
    const inside = owners.filter((_, i) => marked && loaded.from + i >= marked.from && loaded.from + i < marked.to);
    this.box.classList.toggle("several", new Set(inside).size > 1);
    this.box.style.setProperty("--columns", String(columns));
    fill(this.box, ...rows);
  }

  private get columns(): number {
    return this.box.clientWidth >= WIDE ? 16 : 8;
  }

  /** Returns whether `key` is one of the dump's. */
  private press(key: string): boolean {
    const { columns } = this;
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
    const step = steps[key];
    if (key === "Enter") this.listener.enter();
    else if (step !== undefined) this.pick(this.cursor + step);
    return key === "Enter" || step !== undefined;
  }

  private moveCursor(offset: number): void {
    const { columns, top } = this;
    this.cursor = Math.max(0, Math.min(offset, this.bytes.size - 1));
    const row = this.cursor - (this.cursor % columns);
    const near = row >= top - columns && row <= top + ROWS * columns;
    this.scrollTo(near ? Math.min(row, Math.max(top, row - (ROWS - 1) * columns)) : row - 2 * columns);
  }

  private scrollTo(offset: number): void {
    const { columns, bytes } = this;
    const lastRow = Math.max(0, Math.ceil(bytes.size / columns) - ROWS);
    const row = Math.max(0, Math.min(Math.floor(offset / columns), lastRow));
    Object.assign(this.slider, { max: lastRow, value: row, disabled: lastRow === 0 });
    const span = { from: (this.top = row * columns), to: Math.min(bytes.size, (row + ROWS) * columns) };
    this.wanted = span;
    if (this.loaded?.from === span.from && this.loaded.to === span.to) return this.paint();
    void bytes.read(span.from, span.to).then((values) => {
      if (this.signal.aborted || this.wanted !== span) return;
      this.loaded = { ...span, values };
      this.paint();
      this.listener.show(span);
    });
  }
}
