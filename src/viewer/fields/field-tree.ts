// The field tree. A node's rows are made when it is first opened.
import { type FieldNode, isComputed, pathOf, storedFirst, valueText } from "../../inspect/fields/field-node.js";
import { plural } from "../../reading/text.js";
import { element, fill, find } from "../dom.js";
import { FieldMap } from "./field-map.js";

interface Row {
  readonly node: FieldNode;
  readonly path: string;
  readonly item: HTMLLIElement;
  readonly parent: Row | undefined;
  children?: Row[];
}

/** A file with more top-level fields than this starts with all of them closed. */
const OPEN_AT_START = 12;

/** Below the bytes, the selected field has its value in full. */
const LONGEST_VALUE = 80;

const shortened = (text: string): string => (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text);

/** What a row says of a list, or of bytes that have no value. */
function extentText({ children, size }: FieldNode): string {
  if (!children) return size === undefined ? "" : plural(size, "byte");
  const items = children.filter(({ name }) => name.startsWith("["));
  if (items.length === 0 || items.some(({ folded }) => folded === "more")) return "";
  return plural(
    items.reduce((sum, { folded = 1 }) => sum + Number(folded), 0),
    "item",
  );
}

export interface TreeListener {
  select(node: FieldNode, path: string, byUser: boolean): void;
  /** Undefined if folds cannot be opened. */
  readonly unfold: ((fold: FieldNode) => void) | undefined;
}

/** It knows what is open and selected by path, so that this outlasts another reading of the file. */
export class FieldTree {
  private readonly box = find("#tree");
  private readonly rows = new WeakMap<Element, Row>();
  private readonly rowOf = new Map<FieldNode, Row>();
  private readonly listener: TreeListener;
  private readonly opened = new Map<string, boolean>();
  private map = new FieldMap([], false);
  private top: Row[] = [];
  private selected: Row | undefined;

  constructor(listener: TreeListener, signal: AbortSignal) {
    this.listener = listener;
    const click = ({ target }: Event): void => {
      const item = target instanceof Element && target.closest("li");
      const row = item && this.rows.get(item);
      if (!row) return;
      this.select(row, true);
      this.toggle(row);
    };
    const key = (event: KeyboardEvent): void => {
      if (this.selected && this.press(this.selected, event.key)) event.preventDefault();
    };
    this.box.addEventListener("click", click, { signal });
    this.box.addEventListener("keydown", key, { signal });
  }

  /** Returns whether the field that was selected is in sight again. */
  show(fields: readonly FieldNode[], map: FieldMap): boolean {
    const { box } = this;
    const [{ scrollTop }, hadFocus] = [box, box.contains(document.activeElement)];
    const before = this.selected?.path;
    [this.map, this.selected] = [map, undefined];
    this.rowOf.clear();
    this.top = this.addRows(fill(box), fields, undefined);
    for (const row of fields.length <= OPEN_AT_START ? this.top : [])
      if (!this.opened.has(row.path) && (row.node.children?.length ?? 0) <= 32) this.setOpen(row, true);
    const again = this.visible(this.top).find(({ path }) => path === before);
    if (this.top.length > 0) this.select(again ?? this.top[0], false);
    box.scrollTop = scrollTop;
    if (hadFocus) this.focus();
    return again !== undefined;
  }

  /** Puts `nodes` in the place of `fold`, if that has a row yet. */
  replace(fold: FieldNode, nodes: readonly FieldNode[]): void {
    const row = this.rowOf.get(fold);
    if (!row) return;
    const made = this.addRows(element("ul"), nodes, row.parent);
    const siblings = row.parent?.children ?? this.top;
    const hadFocus = document.activeElement === row.item;
    siblings.splice(siblings.indexOf(row), 1, ...made);
    row.item.replaceWith(...made.map(({ item }) => item));
    if (this.selected === row) this.select(made[0] ?? row.parent ?? this.top[0], hadFocus);
  }

  /** Opens the way to the node at the end of `chain`, and selects it. */
  reveal(chain: readonly FieldNode[]): void {
    let row: Row | undefined;
    for (const node of chain) {
      if (row) this.setOpen(row, true);
      row = this.rowOf.get(node);
    }
    if (row) this.select(row, false);
  }

  focus(): void {
    this.selected?.item.focus({ preventScroll: true });
  }

  private addRows(list: HTMLElement, nodes: readonly FieldNode[], parent: Row | undefined): Row[] {
    return storedFirst(nodes).map((node) => {
      const tint = this.map.tintOf(node);
      const line = element(
        "div",
        node.rest && this.listener.unfold ? "fold" : isComputed(node) ? "computed" : "",
        element("span", tint === undefined ? "name" : `name tint${tint}`, node.name),
        node.label !== undefined && element("span", "label", node.label),
        element("span", "value", shortened(valueText(node)) || extentText(node)),
        this.map.liesElsewhere(node) &&
          !(parent && this.map.liesElsewhere(parent.node)) &&
          element("span", "tag", "decoded or reassembled"),
      );
      const item = element("li", "", line);
      item.role = "treeitem";
      item.tabIndex = -1;
      if (node.children?.length) item.ariaExpanded = "false";
      const row = { node, item, parent, path: pathOf(parent?.path ?? "", node) };
      this.rows.set(item, row);
      this.rowOf.set(node, row);
      list.append(item);
      if (this.opened.get(row.path)) this.setOpen(row, true);
      return row;
    });
  }

  private isOpen({ item }: Row): boolean {
    return item.ariaExpanded === "true";
  }

  private toggle(row: Row): void {
    if (row.node.rest) this.listener.unfold?.(row.node);
    else this.setOpen(row, !this.isOpen(row));
  }

  private setOpen(row: Row, open: boolean): void {
    if (!row.node.children?.length) return;
    if (open && !row.children) {
      const list = row.item.appendChild(element("ul"));
      list.role = "group";
      row.children = this.addRows(list, row.node.children, row);
    }
    row.item.ariaExpanded = String(open);
    this.opened.set(row.path, open);
  }

  private visible(rows: readonly Row[]): Row[] {
    return rows.flatMap((row) => [row, ...(this.isOpen(row) ? this.visible(row.children ?? []) : [])]);
  }

  /** The keys of the ARIA tree pattern. Returns whether `key` is one. */
  private press(row: Row, key: string): boolean {
    const rows = this.visible(this.top);
    const at = rows.indexOf(row);
    const open = this.isOpen(row);
    const targets: Record<string, Row | undefined> = {
      ArrowDown: rows[at + 1],
      ArrowUp: rows[at - 1],
      Home: rows[0],
      End: rows.at(-1),
      ArrowRight: open ? rows[at + 1] : row,
      ArrowLeft: open ? row : row.parent,
      Enter: row,
      " ": row,
    };
    if (!(key in targets)) return false;
    if (targets[key] === row && key !== "Home" && key !== "End") this.toggle(row);
    this.select(targets[key] ?? row, true);
    return true;
  }

  private select(row: Row, byUser: boolean): void {
    if (this.selected) Object.assign(this.selected.item, { tabIndex: -1, ariaSelected: "false" });
    Object.assign(row.item, { tabIndex: 0, ariaSelected: "true" });
    this.selected = row;
    if (byUser) this.focus();
    // Only the tree scrolls, not the page around it.
    const [line, frame] = [row.item.children[0], this.box].map((part) => part.getBoundingClientRect());
    this.box.scrollTop += Math.min(0, line.top - frame.top) + Math.max(0, line.bottom - frame.bottom);
    this.listener.select(row.node, row.path, byUser);
  }
}
