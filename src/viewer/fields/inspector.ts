// Links the field tree and the hex dump both ways.
import { type FieldNode, storedFirst, valueText } from "../../inspect/fields/field-node.js";
import { plural } from "../../reading/text.js";
import { hex } from "../../runtime/text.js";
import type { Bytes } from "../bytes/bytes.js";
import { element, fill, find } from "../dom.js";
import { FieldMap, type Span } from "./field-map.js";
import { FieldTree } from "./field-tree.js";
import { HexView } from "../bytes/hex-view.js";

/** Gives nothing if it fails. */
export type Unfold = (fold: FieldNode, offset?: number) => Promise<FieldNode[] | undefined>;

/** How many lists, one within or after another, are opened for one screen of bytes. */
const MOST_UNFOLDINGS = 8;

function byteOrderNote(type = ""): string {
  if (!/^[usf]\d[lb]e$/.test(type)) return type;
  return `${type}: ${type.endsWith("le") ? "little-endian, so the last" : "big-endian, so the first"} byte is the most significant`;
}

function showDetail(node: FieldNode, path: string): void {
  const place = node.offset === undefined ? "computed" : `${plural(node.size ?? 0, "byte")} at ${hex(node.offset)}`;
  const value = valueText(node);
  fill(
    find("#detail"),
    element("p", "", element("strong", "", path), value && ` = ${value}`),
    element("p", "faint", [node.folded === undefined && place, byteOrderNote(node.type)].filter(Boolean).join(" · ")),
    element("p", "", node.doc?.replace(/\s+/g, " ")),
  );
}

export class Inspector {
  private readonly map: FieldMap;
  private readonly tree: FieldTree;
  private readonly hex: HexView;
  private readonly unfold: Unfold | undefined;
  private readonly signal: AbortSignal;
  /** The bytes in sight, until their lists are open. */
  private wanted: Span | undefined;
  /** A byte that the user went to while its field was folded. */
  private sought: number | undefined;
  private working = false;
  /** The folds that have been asked for. */
  private readonly opening = new WeakSet<FieldNode>();

  constructor(fields: FieldNode[], bytes: Bytes, unfold: Unfold | undefined, signal: AbortSignal) {
    this.unfold = unfold;
    this.signal = signal;
    this.map = new FieldMap(fields, bytes.decoded);
    fill(find("#bytes h2"), bytes.decoded ? "Bytes, after decoding" : "Bytes");
    fill(find("#detail"));
    const listener = {
      pick: (at: number) => this.pick(at),
      enter: () => this.tree.focus(),
      show: (span: Span) => void this.openSpan(span),
    };
    this.hex = new HexView(bytes, this.map, listener, signal);
    const select = (node: FieldNode, path: string, byUser: boolean): void => {
      this.hex.mark(this.map.spanOf(node), byUser && !node.rest);
      showDetail(node, path);
    };
    this.tree = new FieldTree(
      fields,
      this.map,
      { select, unfold: unfold && ((fold) => void this.openFold(fold)) },
      signal,
    );
    this.tree.reveal(storedFirst(fields).slice(0, 1));
  }

  /** Shows the byte at `offset`, and its field. */
  jump(offset: number): void {
    this.hex.pick(offset);
    find("#hex").focus();
  }

  private pick(offset: number): void {
    const [owner] = this.map.owners({ from: offset, to: offset + 1 });
    this.sought = owner?.rest ? offset : undefined;
    if (owner) return this.tree.reveal(this.map.chainTo(owner));
    this.hex.mark(undefined, false);
    fill(find("#detail"), element("p", "faint", `No field in the tree holds the byte at ${hex(offset)}.`));
  }

  private async openFold(fold: FieldNode, offset?: number): Promise<void> {
    if (this.opening.has(fold)) return;
    this.opening.add(fold);
    const nodes = await this.unfold?.(fold, offset);
    if (!nodes || this.signal.aborted) return;
    this.map.replace(fold, nodes);
    this.tree.replace(fold, nodes);
    this.hex.paint();
    if (this.sought !== undefined) this.pick(this.sought);
  }

  /** Opens the lists that the bytes in sight are folded into. Spans that pass meanwhile are skipped. */
  private async openSpan(span: Span): Promise<void> {
    this.wanted = span;
    if (this.working || !this.unfold) return;
    this.working = true;
    for (let current = span, count = 0; count < MOST_UNFOLDINGS && !this.signal.aborted; count++) {
      if (current !== this.wanted) [current, count] = [this.wanted, 0];
      const owners = this.map.owners(current);
      const at = owners.findIndex((owner) => owner?.rest && !this.opening.has(owner));
      const fold = owners[at];
      if (!fold) break;
      await this.openFold(fold, current.from + at);
    }
    this.working = false;
  }
}
