// The page's script: opens the file that the page holds, or that is dropped on it.
import { element, fill, find } from "./dom.js";
import { FileView, type Opened } from "./file-view.js";
import { ARRAYS, type PageData, type Settings } from "./messages.js";
import { asPath, commandLine } from "./toolbar/command-line.js";
import { Controls } from "./toolbar/controls.js";
import { watch } from "./watch.js";

function revive(_: string, value: { $array?: keyof typeof ARRAYS; base64: string } | null): unknown {
  if (!value?.$array) return value;
  const text = atob(value.base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new ARRAYS[value.$array](bytes.buffer);
}

const data = JSON.parse(find("#data").textContent, revive) as PageData;
const controls = new Controls(() => view?.update());
const picker = find<HTMLInputElement>("#file");
const back = find("#back");

let { description } = data;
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
  view = new FileView(file, { limits: data.limits, controls, description: () => description, enter });
}

/** The compiler is not in the page. */
function adviseOn(ksy: File): void {
  const words = ["view", asPath(trail.at(0)?.file.name ?? "FILE"), "--ksy", asPath(ksy.name), "--watch"];
  const advice = `To read a file by ${ksy.name}, and see each save of it, run this:`;
  fill(find("#advice"), element("p", "", advice), element("code", "command", commandLine(words)));
}

function open(given: FileList | null): void {
  const files = Array.from(given ?? []);
  const isKsy = ({ name }: File): boolean => /\.ksy$/i.test(name);
  const [content, ksy] = [files.find((file) => !isKsy(file)), files.find(isKsy)];
  fill(find("#advice"));
  if (content) {
    // Flags that were given with a file are meant for that file alone.
    const settings = !data.file || data.file.name === content.name ? data.settings : {};
    show([{ file: { name: content.name, size: content.size, content }, settings }]);
  }
  if (ksy) adviseOn(ksy);
}

back.addEventListener("click", () => show(trail.slice(0, -1)));
picker.addEventListener("change", () => {
  open(picker.files);
  // The same file can then be chosen again, once it has changed.
  picker.value = "";
});
for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") open(event.dataTransfer.files);
  });
}

const { file, settings } = data;
const showOwn = (name: string, size: number, content: Opened["content"]): void =>
  show([{ file: { name, size, content }, settings }]);
if (file && "url" in file) {
  watch(file.url, (saved, content) => {
    description = saved;
    if (view) view.update();
    else showOwn(file.name, content.size, content);
  });
} else if (file) showOwn(file.name, file.size, "bytes" in file ? new Blob([file.bytes as BlobPart]) : file.excerpt);
