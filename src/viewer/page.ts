// The page's script: links the field tree and the hex dump both ways.
import { type FieldNode, valueText } from "../inspect/fields/field-node.js";
import { escapeControls } from "../inspect/text.js";
import { plural } from "../reading/text.js";
import { hex } from "../runtime/text.js";
import { element, find } from "./dom.js";
import { FieldTree } from "./field-tree.js";
import { HexView } from "./hex-view.js";
import type { PageData } from "./page-data.js";

const data = JSON.parse(find("#data").textContent) as PageData;

/** Where a field lies in the bytes that are shown, if it does. */
function rangeOf({ offset, size = 0, decoded }: FieldNode): { offset: number; size: number } | undefined {
  return offset === undefined || Boolean(decoded) !== data.decoded ? undefined : { offset, size };
}

/** The way to the smallest field that holds the byte. A table may lie far outside its parent, so every branch is tried. */
function chainAt(nodes: readonly FieldNode[], at: number): { chain: FieldNode[]; size: number } | undefined {
  let best: ReturnType<typeof chainAt>;
  for (const node of nodes) {
    const range = rangeOf(node);
    const inner = node.children && chainAt(node.children, at);
    const own =
      range && at >= range.offset && at < range.offset + range.size ? { chain: [], size: range.size } : undefined;
    const found = inner ?? own;
    if (found && found.size < (best?.size ?? Infinity)) best = { chain: [node, ...found.chain], size: found.size };
  }
  return best;
}

function byteOrderNote(type = ""): string {
  if (!/^[usf]\d[lb]e$/.test(type)) return type;
  return `${type}: ${type.endsWith("le") ? "little-endian, so the last" : "big-endian, so the first"} byte is the most significant`;
}

function showDetail(node: FieldNode, path: string): void {
  const place = node.offset === undefined ? "computed" : `${plural(node.size ?? 0, "byte")} at ${hex(node.offset)}`;
  const value = valueText(node);
  find("#detail").replaceChildren(
    element("p", "", element("strong", "", escapeControls(path)), value && ` = ${escapeControls(value)}`),
    element(
      "p",
      "faint",
      [node.folded === undefined && place, escapeControls(byteOrderNote(node.type))].filter(Boolean).join(" · "),
    ),
    element("p", "doc", node.doc ?? ""),
  );
}

const tree = new FieldTree(data.fields, (node, path, byUser) => {
  const range = rangeOf(node);
  bytes.highlight(range?.offset ?? 0, range?.size ?? 0, byUser && range !== undefined);
  showDetail(node, path);
});

const bytes: HexView = new HexView(
  data,
  (offset) => {
    const found = chainAt(data.fields, offset);
    if (found) return tree.reveal(found.chain);
    bytes.highlight(0, 0, false);
    find("#detail").replaceChildren(element("p", "faint", `No field in the tree holds the byte at ${hex(offset)}.`));
  },
  () => tree.focus(),
);
tree.reveal(data.fields.slice(0, 1));

for (const button of document.querySelectorAll<HTMLElement>("[data-offset]")) {
  button.addEventListener("click", () => {
    bytes.pick(Number(button.dataset.offset));
    find("#hex").focus();
  });
}

for (const turntable of document.querySelectorAll(".turntable")) {
  turntable.addEventListener("input", ({ target }) => {
    turntable
      .querySelectorAll("img")
      .forEach((image, i) => (image.hidden = i !== (target as HTMLInputElement).valueAsNumber));
  });
}
