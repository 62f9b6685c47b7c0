import { escapeControls } from "../inspect/text.js";

export type Child = Node | string | false | undefined;

/** Strings become text nodes, never markup, with what would reorder or hide them spelled out. */
export function fill<T extends Element>(parent: T, ...content: Child[]): T {
  const given = content.filter((child) => child !== false && child !== undefined);
  parent.replaceChildren(...given.map((child) => (typeof child === "string" ? escapeControls(child) : child)));
  return parent;
}

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = "",
  ...content: Child[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  return fill(made, ...content);
}

export function button(text: string, press: () => void, className = ""): HTMLButtonElement {
  const made = element("button", className, text);
  made.type = "button";
  made.addEventListener("click", press);
  return made;
}

/** Lets `box` scroll, by the keyboard too. */
export function scrolling(box: HTMLElement): HTMLElement {
  return Object.assign(box, { className: "scroll", tabIndex: 0 });
}

export function find<T extends HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return found;
}

/** Has `keys` act on `target`, which can then take the focus. */
export function onKeys(target: HTMLElement, keys: Readonly<Record<string, () => void>>): void {
  target.tabIndex = 0;
  target.addEventListener("keydown", (event) => {
    if (event.target !== target || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key))
      return;
    event.preventDefault();
    keys[event.key]();
  });
}

/** Has the wheel zoom `target` once it has the focus, or with Ctrl, so that it does not catch a scrolling page. */
export function onWheel(target: HTMLElement, zoom: (factor: number, event: WheelEvent) => void): void {
  const turn = (event: WheelEvent): void => {
    if (!event.ctrlKey && document.activeElement !== target) return;
    event.preventDefault();
    zoom(1.25 ** -Math.sign(event.deltaY), event);
  };
  target.addEventListener("wheel", turn, { passive: false });
}

/** Tells `move` how far the pointer has been dragged since it was last told. */
export function onDrag(target: HTMLElement, move: (dx: number, dy: number) => void): void {
  let last = { x: 0, y: 0 };
  target.addEventListener("pointerdown", ({ pointerId, x, y }) => {
    target.setPointerCapture(pointerId);
    last = { x, y };
  });
  target.addEventListener("pointermove", ({ pointerId, x, y }) => {
    if (!target.hasPointerCapture(pointerId)) return;
    move(x - last.x, y - last.y);
    last = { x, y };
  });
}
