// The field tree. A node's rows are made when it is first opened.
import { type FieldNode, pathOf, valueText } from "../inspect/fields/field-node.js";
import { escapeControls } from "../inspect/text.js";
import { element, find } from "./dom.js";

interface Row {
  readonly node: FieldNode;
  readonly path: string;
  readonly item: HTMLLIElement;
  readonly parent: Row | undefined;
  children?: Row[];
}

/** A file with more top-level fields than this starts with all of them closed. */
const OPEN_AT_START = 12;

export class FieldTree {
  private readonly box = find("#tree");
  private readonly rows = new WeakMap<Element, Row>();
  private readonly top: Row[];
  private readonly onSelect: (node: FieldNode, path: string, byUser: boolean) => void;
  private selected: Row | undefined;

  constructor(fields: readonly FieldNode[], onSelect: FieldTree["onSelect"]) {
    this.onSelect = onSelect;
    this.top = this.addRows(this.box, fields, undefined);
    if (fields.length <= OPEN_AT_START)
      for (const row of this.top) this.setOpen(row, (row.node.children?.length ?? 0) <= 32);
    this.box.addEventListener("click", ({ target }) => {
      const item = target instanceof Element && target.closest("li");
      const row = item && this.rows.get(item);
      if (!row) return;
      this.setOpen(row, !this.isOpen(row));
      this.select(row, true);
    });
    this.box.addEventListener("keydown", (event) => {
      if (this.selected && this.press(this.selected, event.key)) event.preventDefault();
    });
  }

  /** Opens the way to the node at the end of `chain`, and selects it. */
  reveal(chain: readonly FieldNode[]): void {
    let row: Row | undefined;
    for (const node of chain) {
      if (row) this.setOpen(row, true);
      row = (row?.children ?? this.top).find((candidate) => candidate.node === node);
    }
    if (row) this.select(row, false);
  }

  focus(): void {
    this.selected?.item.focus({ preventScroll: true });
  }

  private addRows(list: HTMLElement, nodes: readonly FieldNode[], parent: Row | undefined): Row[] {
    return nodes.map((node) => {
      const value = element("span", "value", escapeControls(valueText(node).slice(0, 200)));
      const item = element("li", "", element("div", "", element("span", "name", escapeControls(node.name)), value));
      item.role = "treeitem";
      item.tabIndex = -1;
      if (node.children?.length) item.ariaExpanded = "false";
      const row = { node, item, parent, path: pathOf(parent?.path ?? "", node) };
      this.rows.set(item, row);
      list.append(item);
      return row;
    });
  }

  private isOpen({ item }: Row): boolean {
    return item.ariaExpanded === "true";
  }

  private setOpen(row: Row, open: boolean): void {
    if (!row.node.children?.length) return;
    if (open && !row.children) {
      const list = row.item.appendChild(element("ul"));
      list.role = "group";
      row.children = this.addRows(list, row.node.children, row);
    }
    row.item.ariaExpanded = String(open);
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
    if (targets[key] === row && key !== "Home" && key !== "End") this.setOpen(row, !open);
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
    this.onSelect(row.node, row.path, byUser);
  }
}
