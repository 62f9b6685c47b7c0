// The flags as labelled controls, and the suggested types as choices.
import type { Choice, Preview } from "../../inspect/preview/preview.js";
import { escapeControls } from "../../inspect/text.js";
import { element, fill, find } from "../dom.js";
import type { Control, Settings } from "../messages.js";
import { sparkline } from "./sparkline.js";

const ALWAYS_MINOR = ["--encoding", "--strict"];
/** What a choice sets, or else clears. */
const CHOSEN = ["--type", "--byte-order", "--no-size-prefix", "--skip", "--skip-past"];
/** Bare samples state no rate, and none can be played without one. This is that of telephones. */
const FIRST_RATE = { "--rate": "8000" };
/** The wait after a key, in case more is typed. */
const TYPING_MS = 400;
const SPELLED_OUT = new Map(Object.entries({ be: "big", le: "little" }));

interface Shown {
  readonly control: Control;
  readonly box: HTMLElement;
  readonly input: HTMLInputElement | HTMLSelectElement;
  readonly hints: HTMLDataListElement;
}

function inputFor({ flag, isSwitch, choices }: Control): Shown["input"] {
  const named = choices?.filter((choice) => !SPELLED_OUT.has(choice));
  const unset = new Option(flag === "--pcm" ? "no" : "auto", "");
  if (named) return element("select", "", unset, ...named.map((choice) => new Option(choice)));
  return Object.assign(element("input"), {
    type: isSwitch ? "checkbox" : "text",
    spellcheck: false,
    autocomplete: "off",
  });
}

export class Controls {
  settings: Settings = {};
  private readonly onChange: () => void;
  private readonly more = find<HTMLButtonElement>("#more");
  private shown: Shown[] = [];
  private minor: readonly string[] = [];
  private choices: readonly Choice[] = [];
  private recognized = true;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onChange: () => void) {
    this.onChange = onChange;
    this.more.addEventListener("click", () => {
      this.more.ariaExpanded = String(this.more.ariaExpanded !== "true");
      this.refresh();
    });
  }

  /** Starts afresh, for another file. */
  reset(settings: Settings): void {
    clearTimeout(this.timer);
    this.settings = settings;
    this.more.ariaExpanded = "false";
    this.offer([], true);
    this.adapt({ parts: [] });
  }

  /** Controls that are there already stay, and so does the focus. */
  offer(controls: readonly Control[], recognized: boolean): void {
    const names = (list: readonly Control[]): string => list.map(({ flag }) => flag).join();
    this.recognized = recognized;
    if (names(controls) !== names(this.shown.map(({ control }) => control))) {
      const focused = document.activeElement?.id;
      // Another format's preview said which were minor, and a flag of the same name may not be.
      this.minor = [];
      this.shown = controls.map((control) => this.make(control));
      fill(find("#controls"), ...this.shown.map(({ box }) => box));
      this.shown.find(({ input }) => input.id === focused)?.input.focus();
    }
    this.refresh();
  }

  /** Takes what a preview knows of the file. */
  adapt({ hints = {}, implied = {}, minor = [], choices = [] }: Preview): void {
    this.minor = minor;
    for (const { control, input, hints: list } of this.shown) {
      fill(list, ...(hints[control.flag] ?? []).map((hint) => new Option(escapeControls(hint), hint)));
      if (input instanceof HTMLInputElement) input.placeholder = implied[control.flag] ?? "";
    }
    if (JSON.stringify(choices) !== JSON.stringify(this.choices)) {
      this.choices = choices;
      fill(find("#choices div"), ...choices.map((choice) => this.makeChoice(choice)));
    }
    this.refresh();
  }

  private set(settings: Settings, wait: number): void {
    this.settings = settings;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, wait);
  }

  private without(flags: readonly string[]): Settings {
    return Object.fromEntries(Object.entries(this.settings).filter(([flag]) => !flags.includes(flag)));
  }

  /** The settings that stay when `flag` changes. One format's flags mean nothing to another. */
  private besides(flag: string, isGiven: boolean): Settings {
    if (flag === "--pcm" && isGiven !== flag in this.settings) return isGiven ? FIRST_RATE : {};
    return flag === "--format" ? {} : this.without([flag]);
  }

  private make(control: Control): Shown {
    const { flag, label, help, isSwitch } = control;
    const input = Object.assign(inputFor(control), { id: `flag${flag}`, title: `${flag}: ${help}` });
    const hints = Object.assign(element("datalist"), { id: `hints${flag}` });
    if (input.type === "text") input.setAttribute("list", hints.id);
    const read = (wait: number): void => {
      // Taking a control off the page ends its editing with a change.
      if (!this.shown.some((shown) => shown.input === input)) return;
      const given = isSwitch ? (input as HTMLInputElement).checked : input.value !== "";
      this.set({ ...this.besides(flag, given), ...(given && { [flag]: isSwitch ? "" : input.value }) }, wait);
    };
    input.addEventListener("input", () => read(TYPING_MS));
    input.addEventListener("change", () => read(0));
    const caption = Object.assign(element("label", "", label), { htmlFor: input.id });
    return {
      control,
      input,
      hints,
      box: element("div", isSwitch ? "control switch" : "control", caption, input, hints),
    };
  }

  private makeChoice({ flags, title, detail, values }: Choice): HTMLElement {
    const radio = Object.assign(element("input"), { type: "radio", name: "choice" });
    radio.addEventListener("change", () => {
      this.set({ ...this.without(CHOSEN), ...flags }, 0);
      this.refresh();
    });
    const words = element("span", "", element("code", "", title), element("span", "faint", detail));
    return element("label", "", radio, sparkline(values), words);
  }

  private refresh(): void {
    const { settings, shown, choices, more } = this;
    const minor = [...this.minor, ...ALWAYS_MINOR, ...(this.recognized ? ["--format"] : [])];
    for (const { control, box, input } of shown) {
      const text = settings[control.flag] ?? "";
      if (control.isSwitch) (input as HTMLInputElement).checked = control.flag in settings;
      else if (input.value !== text) input.value = (control.choices && SPELLED_OUT.get(text)) ?? text;
      const wanted = more.ariaExpanded === "true" || control.flag in settings || input === document.activeElement;
      const isIdle = control.needs !== undefined && !(control.needs in settings);
      box.hidden = isIdle || (minor.includes(control.flag) && !wanted);
    }
    more.hidden = !shown.some(({ control }) => minor.includes(control.flag));
    find("#choices").hidden = choices.length === 0;
    find("#choices")
      .querySelectorAll("input")
      .forEach((radio, i) => {
        radio.checked = CHOSEN.every((flag) => settings[flag] === choices[i].flags[flag]);
      });
  }
}
