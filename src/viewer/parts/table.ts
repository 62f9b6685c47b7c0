import { type Content, PAGE_ROWS, type TablePart } from "../../inspect/preview/preview.js";
import { button, type Child, element } from "../dom.js";
import type { Host } from "./host.js";

const LONGEST_CELL = 2000;

function contentOf(content: Content, host: Host): Child {
  if (typeof content === "string")
    return content.length > LONGEST_CELL ? `${content.slice(0, LONGEST_CELL)}…` : content;
  if ("offset" in content) return button(content.text, () => host.jump(content.offset), "link");
  if ("entry" in content) {
    const { live } = host;
    const named = (text: string, press: () => void): HTMLElement =>
      Object.assign(button(text, press, "link"), { ariaLabel: `${text} ${content.entry}` });
    if (!live) return undefined;
    const save = named("Save", () => live.saveEntry(content.entry));
    return element(
      "span",
      "actions",
      save,
      named("Open", () => live.openEntry(content.entry)),
    );
  }
  if ("bar" in content) {
    const [left, width] = content.bar.map((share) => `${share * 100}%`);
    const range = element("span");
    Object.assign(range.style, { left, width });
    return element("span", "bar", content.bar[1] > 0 && range);
  }
  return element("div", "", ...content.map((part) => contentOf(part, host)));
}

function pager({ first, total, complete }: NonNullable<TablePart["page"]>, { live }: Host): HTMLElement {
  const lastPage = !complete ? Infinity : Math.floor((total - 1) / PAGE_ROWS) * PAGE_ROWS;
  const pages = { First: 0, Previous: first - PAGE_ROWS, Next: first + PAGE_ROWS, Last: lastPage };
  const buttons = Object.entries(pages).map(([text, to]) => {
    const made = button(text, () => live?.turnTo(to));
    return Object.assign(made, { id: `page-${text}`, disabled: to === first || to < 0 || (complete && to >= total) });
  });
  const range = `Rows ${first + 1} to ${Math.min(total, first + PAGE_ROWS)} of ${total}${complete ? "" : " so far"}`;
  return element("div", "tools", element("span", "faint", range), ...(live ? buttons : []));
}

export function table({ headings, rows, align = "", page }: TablePart, host: Host): HTMLElement {
  const row = (cells: readonly Content[], tagAt: (column: number) => "th" | "td"): HTMLElement =>
    element(
      "tr",
      "",
      ...cells.map((cell, i) => element(tagAt(i), align[i] === "r" ? "right" : "", contentOf(cell, host))),
    );
  const isFacts = !headings && rows.every(({ length }) => length === 2);
  const made = element(
    "table",
    isFacts ? "facts" : "",
    headings &&
      element(
        "thead",
        "",
        row(headings, () => "th"),
      ),
    element("tbody", "", ...rows.map((cells) => row(cells, (i) => (isFacts && i === 0 ? "th" : "td")))),
  );
  return element("div", "table", element("div", "scroll", made), page && pager(page, host));
}
