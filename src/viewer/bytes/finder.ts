// The Find form.
import { hex } from "../../runtime/text.js";
import { fill, find } from "../dom.js";
import type { HexView } from "./hex-view.js";
import { patternOf, search, SOUGHT_KINDS, type SoughtKind } from "./search.js";

export function startFinder(view: HexView, signal: AbortSignal): void {
  const form = find<HTMLFormElement>("#find");
  const [text, kind] = [find<HTMLInputElement>("#find input"), find<HTMLSelectElement>("#find select")];
  const say = (words: string): void => void fill(find("#found"), words);
  /** Counts the searches, so that one ends when another begins. */
  let latest = 0;
  /** The last match of what is typed now. */
  let match: number | undefined;

  async function run(backward: boolean): Promise<void> {
    const [{ blob }, mine] = [view.bytes, ++latest];
    if (!blob || text.value === "") return text.focus();
    const pattern = patternOf(text.value, kind.value as SoughtKind);
    const from = view.place + (backward ? -1 : view.place === match ? 1 : 0);
    const isWanted = (): boolean => mine === latest && !signal.aborted;
    const proceed = (share: number): boolean => {
      if (isWanted() && share > 0) say(`Searching, ${Math.floor(share * 100)}%`);
      return isWanted();
    };
    const found = await search(blob, pattern, { from, backward, proceed });
    if (!isWanted()) return;
    if ((match = found) === undefined) return say("Not found");
    const wrapped = backward ? match > from : match < from;
    say(`At ${hex(match)}${wrapped ? `, from the ${backward ? "end" : "start"} again` : ""}`);
    view.pick(match, pattern.length);
  }

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    run(event.submitter?.id === "backward").catch((error: Error) => say(error.message));
  };
  const forget = (): void => {
    [latest, match] = [latest + 1, undefined];
    say("");
  };
  fill(kind, ...SOUGHT_KINDS.map((name) => new Option(name)));
  form.reset();
  forget();
  form.addEventListener("submit", submit, { signal });
  form.addEventListener("input", forget, { signal });
}
