// The buttons that hand the data back, and the command that does the same.
import type { Kind } from "../../inspect/export/exporter.js";
import { asPath, commandLine, flagWords } from "./command-line.js";
import { button, element, fill, find } from "../dom.js";
import type { Findings, Settings } from "../messages.js";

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
  private readonly fixed: readonly string[];
  private readonly save: ((kind: Kind) => void) | undefined;
  private findings: Pick<Findings, "exports" | "controls"> = { exports: [], controls: [] };
  private settings: Settings = {};
  /** The kind that the command is shown for. */
  private kind: Kind | undefined;

  /**
   * @param fixed The flags that no control changes.
   * @param save Undefined if the page does not hold the file.
   */
  constructor(name: string, fixed: readonly string[], save: Exports["save"]) {
    this.name = name;
    this.fixed = fixed;
    this.save = save;
    fill(find("#exports"));
    fill(find("#command"));
  }

  /** Buttons that are there already stay, so that none goes from under a press. */
  offer(findings: Findings): void {
    const kindsOf = ({ exports }: Exports["findings"]): Kind[] => exports.map(({ kind }) => kind);
    const [before, kinds] = [kindsOf(this.findings), kindsOf(findings)];
    this.findings = findings;
    if (kinds.join() !== before.join()) {
      [this.kind] = kinds;
      fill(
        find("#exports"),
        kinds.length > 0 && element("span", "faint", "Download"),
        ...kinds.map((kind) => this.buttonFor(kind)),
      );
    }
    this.showCommand(this.settings);
  }

  /** Unless a button is `pointedAt`, it is shown for a kind that takes the flags that are given. */
  showCommand(settings: Settings, pointedAt = false): void {
    const { exports, controls } = this.findings;
    const given = controls.filter(({ flag, reads }) => !reads && flag in settings);
    const suited = exports.filter(({ takes }) => given.every(({ flag }) => takes.includes(flag)));
    if (!pointedAt && suited.length > 0 && !suited.some(({ kind }) => kind === this.kind)) this.kind = suited[0].kind;
    this.settings = settings;
    const reading = controls.filter(({ reads }) => reads).map(({ flag }) => flag);
    const isComplete = (takes: readonly string[]): boolean => !takes.includes("--entry") || "--entry" in settings;
    const chosen = exports.find(({ kind, takes }) => kind === this.kind && isComplete(takes));
    const words = [asPath(this.name), ...this.fixed, ...flagWords(settings, [...reading, ...(chosen?.takes ?? [])])];
    const output = chosen && ["--to", chosen.kind, "-o", asPath(outputName(this.name, chosen.kind, settings))];
    fill(find("#command"), commandLine(output ? ["export", ...words, ...output] : words));
  }

  private buttonFor(kind: Kind): HTMLElement {
    const made = button(kind.toUpperCase(), () => this.save?.(kind), "primary");
    made.disabled = !this.save;
    for (const event of ["focus", "pointerenter"]) {
      made.addEventListener(event, () => {
        this.kind = kind;
        this.showCommand(this.settings, true);
      });
    }
    return made;
  }
}
