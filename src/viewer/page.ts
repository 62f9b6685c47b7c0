// The page's script: opens the file that the page holds, or that is dropped on it.
import { Controls } from "./toolbar/controls.js";
import { fill, find } from "./dom.js";
import { FileView, type Opened } from "./file-view.js";
import { ARRAYS, type PageData, type Settings } from "./messages.js";

function revive(_: string, value: { $array?: keyof typeof ARRAYS; base64: string } | null): unknown {
  if (!value?.$array) return value;
  const text = atob(value.base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new ARRAYS[value.$array](bytes.buffer);
}

const data = JSON.parse(find("#data").textContent, revive) as PageData;
const controls = new Controls(() => void view?.update());
const picker = find<HTMLInputElement>("#file");
const back = find("#back");

let view: FileView | undefined;
/** The file that is shown, after the archives that it came out of. */
let trail: { file: Opened; settings: Settings }[] = [];

function show(next: typeof trail): void {
  trail = next;
  const { file, settings } = trail[trail.length - 1];
  view?.close();
  controls.reset(settings);
  find("#welcome").hidden = true;
  find("#toolbar").hidden = false;
  fill(back, `← ${trail.at(-2)?.file.name}`).hidden = trail.length < 2;
  const enter = (entry: Opened): void => {
    show([...trail.slice(0, -1), { file, settings: controls.settings }, { file: entry, settings: {} }]);
    back.focus();
  };
  view = new FileView(file, { data, controls, enter });
}

function open(content: File | undefined): void {
  if (!content) return;
  // Flags that were given with a file are meant for that file alone.
  const settings = !data.file || data.file.name === content.name ? data.settings : {};
  show([{ file: { name: content.name, size: content.size, content }, settings }]);
}

back.addEventListener("click", () => show(trail.slice(0, -1)));
picker.addEventListener("change", () => {
  open(picker.files?.[0]);
  // The same file can then be chosen again, once it has changed.
  picker.value = "";
});
for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") open(event.dataTransfer.files[0]);
  });
}

if (data.file) {
  const { name, size } = data.file;
  const content = "bytes" in data.file ? new Blob([data.file.bytes as BlobPart]) : data.file.excerpt;
  show([{ file: { name, size, content }, settings: data.settings }]);
}
