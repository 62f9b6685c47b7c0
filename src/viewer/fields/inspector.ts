// Links the field tree and the hex dump both ways.
import { type FieldNode, valueText } from "../../inspect/fields/field-node.js";
import type { Span } from "../../inspect/preview/preview.js";
import { sizeText } from "../../inspect/text.js";
import { plural } from "../../reading/text.js";
import { hex } from "../../runtime/text.js";
import type { Bytes } from "../bytes/bytes.js";
import { startFinder } from "../bytes/finder.js";
import { HexView } from "../bytes/hex-view.js";
import { RangeTools } from "../bytes/range-tools.js";
import { showValues } from "../bytes/value-table.js";
import { element, fill, find } from "../dom.js";
import type { Layout } from "../messages.js";
import { showStatus } from "../status.js";
import { FieldMap } from "./field-map.js";
import { FieldTree } from "./field-tree.js";

/** Gives nothing if it fails. */
type Unfold = (fold: FieldNode, offset?: number) => Promise<FieldNode[] | undefined>;

/** How many lists, one within or after another, are opened for one screen of bytes. */
const MOST_UNFOLDINGS = 8;

function byteOrderNote(type = ""): string {
  if (!/^[usf]\d[lb]e$/.test(type)) return type;
  return `${type}: ${type.endsWith("le") ? "little-endian, so the last" : "big-endian, so the first"} byte is the most significant`;
}

function placeText(node: FieldNode, map: FieldMap): string {
  if (node.offset === undefined) return "computed";
  const size = plural(node.size ?? 0, "byte");
  if (map.liesElsewhere(node)) return `${size} of data that was decoded or put together, and is not shown here`;
  return `${size} at ${hex(node.offset)}`;
}

function showDetail(node: FieldNode, path: string, place: string): void {
  const value = valueText(node);
  fill(
    find("#detail"),
    element("p", "", element("strong", "", path), value && ` = ${value}`),
    element("p", "faint", [node.folded === undefined && place, byteOrderNote(node.type)].filter(Boolean).join(" · ")),
    element("p", "", node.doc?.replace(/\s+/g, " ")),
  );
}

export class Inspector {
  private readonly tree: FieldTree;
  private readonly hex: HexView;
  private readonly unfold: Unfold | undefined;
  private readonly signal: AbortSignal;
  private map = new FieldMap([], false);
  private hasFields = false;
  /** The bytes in sight, until their lists are open. */
  private wanted: Span | undefined;
  /** A byte that the user went to while its field was folded. */
  private sought: number | undefined;
  /** The map whose lists are being opened. */
  private working: FieldMap | undefined;
  /** The folds that have been asked for. */
  private readonly opening = new WeakSet<FieldNode>();

  /** @param name That of the file. */
  constructor(name: string, unfold: Unfold | undefined, signal: AbortSignal) {
    this.unfold = unfold;
    this.signal = signal;
    const listener = {
      pick: (at: number) => this.pick(at),
      enter: () => this.tree.focus(),
      copy: () => void tools.copy(),
      show: (span: Span) => void this.openSpan(span),
      move: () => {
        tools.update();
        void showValues(this.hex);
      },
    };
    this.hex = new HexView(listener, signal);
    const tools = new RangeTools(this.hex, name, signal);
    startFinder(this.hex, signal);
    const select = (node: FieldNode, path: string, byUser: boolean): void => {
      this.hex.mark(this.map.spanOf(node), byUser && !node.rest);
      showDetail(node, path, placeText(node, this.map));
    };
    this.tree = new FieldTree({ select, unfold: unfold && ((fold) => void this.openFold(fold)) }, signal);
  }

  /** Shows a reading of the file, in place of any earlier one. */
  show({ fields, decoded, marked, upTo }: Layout<unknown>, bytes: Bytes): void {
    this.map = new FieldMap(fields, marked);
    this.hasFields = fields.length > 0;
    find("#fields").hidden = !this.hasFields;
    find("#bytes").hidden = bytes.size === 0;
    find("#find").hidden = find("#range").hidden = !bytes.blob;
    const part = upTo === undefined ? "" : `: the first ${sizeText(bytes.size)}`;
    fill(find("#fields h2"), upTo === undefined ? "Fields" : `Fields of the first ${sizeText(upTo)}`);
    fill(find("#bytes h2"), decoded ? `Bytes, after decoding${part}` : "Bytes");
    fill(find("#detail"));
    this.hex.show(bytes, this.map);
    this.sought = undefined;
    if (!this.tree.show(fields, this.map) && this.hex.place > 0) this.pick(this.hex.place);
  }

  /** Shows the byte at `offset`, and its field. */
  jump(offset: number): void {
    if (offset > this.hex.bytes.size) return showStatus(`${hex(offset)} lies past the bytes that are shown.`, true);
    this.hex.pick(offset);
    find("#hex").focus();
  }

  private pick(offset: number): void {
    const [owner] = this.map.owners({ from: offset, to: offset + 1 });
    this.sought = owner?.rest ? offset : undefined;
    if (owner) return this.tree.reveal(this.map.chainTo(owner));
    this.hex.mark(undefined, false);
    fill(find("#detail"), this.hasFields && element("p", "faint", `No field holds the byte at ${hex(offset)}.`));
  }

  private async openFold(fold: FieldNode, offset?: number): Promise<void> {
    if (this.opening.has(fold)) return;
    this.opening.add(fold);
    const { map } = this;
    const nodes = await this.unfold?.(fold, offset);
    if (!nodes || this.signal.aborted || map !== this.map) return;
    this.map.replace(fold, nodes);
    this.tree.replace(fold, nodes);
    this.hex.paint();
    if (this.sought !== undefined) this.pick(this.sought);
  }

  /** Opens the lists that the bytes in sight are folded into. Spans that pass meanwhile are skipped. */
  private async openSpan(span: Span): Promise<void> {
    this.wanted = span;
    const { map } = this;
    if (this.working === map || !this.unfold) return;
    this.working = map;
    for (let current = span, count = 0; count < MOST_UNFOLDINGS && map === this.map; count++) {
      if (current !== this.wanted) [current, count] = [this.wanted, 0];
      const owners = this.map.owners(current);
      const at = owners.findIndex((owner) => owner?.rest && !this.opening.has(owner));
      const fold = owners[at];
      if (!fold) break;
      await this.openFold(fold, current.from + at);
    }
    if (this.working === map) this.working = undefined;
  }
}
