// The buttons that hand the data back, and the command that does the same.
import type { Kind } from "../../inspect/export/exporter.js";
import { asPath, commandLine, flagWords } from "./command-line.js";
import { button, element, fill, find } from "../dom.js";
import type { Control, Download, Settings } from "../messages.js";

/** The browser may not begin a download at once. */
const URL_LIFE_MS = 60_000;

export const baseName = (path: string): string => path.split(/[/\\]/).at(-1) || "entry";

export function outputName(name: string, kind: Kind, settings: Settings): string {
  if ("--entry" in settings) return baseName(settings["--entry"]);
  const short = `${name.replace(/(?<=.)\.[^.]*$/, "")}.${kind}`;
  return short.toLowerCase() === name.toLowerCase() ? `${name}.${kind}` : short;
}

export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(element("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}

export class Exports {
  private readonly name: string;
  private readonly save: ((kind: Kind) => void) | undefined;
  private downloads: readonly Download[] = [];
  private controls: readonly Control[] = [];
  /** The flags that no control changes. */
  private fixed: readonly string[] = [];
  private settings: Settings = {};
  private implied: Settings = {};
  /** The kind that the command is shown for. */
  private kind: Kind | undefined;

  /** @param save Undefined if the page does not hold the file. */
  constructor(name: string, save: Exports["save"]) {
    this.name = name;
    this.save = save;
    for (const id of ["#exports", "#lacking", "#command"]) fill(find(id));
  }

  /** Says which flags the command can have. */
  useFlags(controls: readonly Control[], fixed: readonly string[]): void {
    [this.controls, this.fixed] = [controls, fixed];
    this.showCommand(this.settings);
  }

  /** Buttons that are there already stay, so that none goes from under a press. */
  offer(all: readonly Download[], implied: Settings = {}): void {
    this.implied = implied;
    const kindsOf = (downloads: readonly Download[]): Kind[] => downloads.map(({ kind }) => kind);
    const before = kindsOf(this.downloads);
    const kinds = kindsOf((this.downloads = all.filter(({ needs }) => !needs)));
    if (kinds.join() !== before.join()) {
      [this.kind] = kinds;
      const buttons = this.save ? kinds.map((kind) => this.buttonFor(kind)) : [];
      fill(find("#exports"), buttons.length > 0 && element("span", "faint", "Download"), ...buttons);
    }
    const hints = this.controls.flatMap(({ flag, label }) => {
      const lacking = all.filter(({ needs }) => needs === flag).map(({ kind }) => kind.toUpperCase());
      const isInSight = document.getElementById(`flag${flag}`)?.offsetParent;
      return lacking.length > 0 && isInSight ? `Set “${label}” for ${lacking.join(" or ")}.` : [];
    });
    fill(find("#lacking"), this.save && hints.join(" "));
    this.showCommand(this.settings);
  }

  /** Unless a button is `pointedAt`, it is shown for a kind that takes the flags that are given. */
  showCommand(settings: Settings, pointedAt = false): void {
    const { downloads: exports, controls } = this;
    const given = controls.filter(({ flag, reads }) => !reads && flag in settings);
    const suited = exports.filter(({ takes }) => given.every(({ flag }) => takes.includes(flag)));
    if (!pointedAt && suited.length > 0 && !suited.some(({ kind }) => kind === this.kind)) this.kind = suited[0].kind;
    this.settings = settings;
    const reading = controls.filter(({ reads }) => reads).map(({ flag }) => flag);
    const chosen = exports.find(({ kind }) => kind === this.kind);
    const words = [
      asPath(this.name),
      ...this.fixed,
      ...flagWords({ ...this.implied, ...settings }, [...reading, ...(chosen?.takes ?? [])]),
    ];
    const output = chosen && ["--to", chosen.kind, "-o", asPath(outputName(this.name, chosen.kind, settings))];
    fill(find("#command"), commandLine(output ? ["export", ...words, ...output] : words));
  }

  private buttonFor(kind: Kind): HTMLElement {
    const made = button(kind.toUpperCase(), () => this.save?.(kind), "primary");
    for (const event of ["focus", "pointerenter"]) {
      made.addEventListener(event, () => {
        this.kind = kind;
        this.showCommand(this.settings, true);
      });
    }
    return made;
  }
}
