import { type Content, PAGE_ROWS, type TablePart } from "../../inspect/preview/preview.js";
import { escapeControls } from "../../inspect/text.js";
import { button, type Child, element, fill, scrolling } from "../dom.js";
import { type Host, onResize, type View } from "./host.js";

const LONGEST_CELL = 2000;

function contentOf(content: Content, host: Host): Child {
  if (typeof content === "string")
    return content.length > LONGEST_CELL ? `${content.slice(0, LONGEST_CELL)}…` : content;
  if ("offset" in content) return button(content.text, () => host.jump?.(content.offset), "link");
  if ("entry" in content) {
    const { live } = host;
    const named = (text: string, press: () => void): HTMLElement =>
      Object.assign(button(text, press, "link"), { ariaLabel: escapeControls(`${text} ${content.entry}`) });
    if (!live) return undefined;
    const save = named("Save", () => live.saveEntry(content));
    return element(
      "span",
      "actions",
      save,
      named("Open", () => live.openEntry(content)),
    );
  }
  if ("bar" in content) {
    const [left, width] = content.bar.map((share) => `${share * 100}%`);
    const range = element("span");
    Object.assign(range.style, { left: `min(${left}, 100% - 2px)`, width });
    return element("span", "bar", content.bar[1] > 0 && range);
  }
  return element("div", "", ...content.map((part) => contentOf(part, host)));
}

function tableOf({ headings, rows, align = "" }: TablePart, host: Host): HTMLElement {
  const isFacts = !headings && rows.every(({ length }) => length === 2);
  const cellOf = (content: Content, column: number, isHeading: boolean): HTMLElement => {
    const cell = element(isHeading ? "th" : "td", align[column] === "r" ? "right" : "", contentOf(content, host));
    // For a row that flows.
    if (!isHeading && headings?.[column]) cell.dataset.heading = escapeControls(headings[column]);
    return cell;
  };
  const head = headings && element("tr", "", ...headings.map((text, i) => cellOf(text, i, text !== "")));
  const body = rows.map((cells) => element("tr", "", ...cells.map((cell, i) => cellOf(cell, i, isFacts && i === 0))));
  return element("table", isFacts ? "facts" : "", head && element("thead", "", head), element("tbody", "", ...body));
}

/** @param index Its place among the parts of the preview. */
export function table(first: TablePart, index: number, host: Host): View<TablePart> {
  const [frame, count] = [scrolling(element("div")), element("span", "faint")];
  let [page, drawn] = [first.page, ""];

  const turns = Object.entries({ First: -Infinity, Previous: -PAGE_ROWS, Next: PAGE_ROWS, Last: Infinity });
  const buttons = turns.map(([text, step]) =>
    button(text, async () => {
      const turned = await host.worker?.call("turn", [index, Math.max(0, (page?.first ?? 0) + step)]);
      if (turned && update(turned)) frame.scrollTop = 0;
    }),
  );
  const pager = element("div", "tools", count, ...(host.worker ? buttons : []));

  /** Where the columns do not fit side by side, each row flows like text. */
  function fit(): void {
    frame.classList.remove("flowing");
    frame.classList.toggle("flowing", frame.scrollWidth > frame.clientWidth);
  }

  function update(part: TablePart): boolean {
    const rows = JSON.stringify(part.rows);
    if (rows !== drawn) fill(frame, tableOf(part, host));
    if (rows !== drawn && frame.isConnected) fit();
    [page, drawn] = [part.page, rows];
    pager.hidden = !page;
    if (!page) return true;
    const { total, complete } = page;
    const end = page.first + part.rows.length;
    fill(
      count,
      total === 0 ? "No rows so far" : `Rows ${page.first + 1} to ${end} of ${total}${complete ? "" : " so far"}`,
    );
    turns.forEach(([, step], i) => (buttons[i].disabled = step < 0 ? page?.first === 0 : complete && end >= total));
    return true;
  }
  update(first);
  // It has the width of the frame, but no height that `fit` would change.
  const ruler = element("div");
  onResize(ruler, host, fit);
  return { box: element("div", "table", ruler, frame, pager), update };
}
