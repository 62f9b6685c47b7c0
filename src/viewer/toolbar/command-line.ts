// The command that does what the page is set to do.
import type { Settings } from "../messages.js";

/** Double quotes work in the shells of Windows too, but leave some characters active in the others. */
function quoted(word: string): string {
  if (/^[\p{L}\p{N}_.,:=+/-]+$/u.test(word)) return word;
  return /["$`!\\]/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`;
}

/** A path that would pass for a flag. */
export const asPath = (name: string): string => (name.startsWith("-") ? `./${name}` : name);

export function flagWords(settings: Settings, flags: readonly string[]): string[] {
  return flags.flatMap((flag) => (!(flag in settings) ? [] : settings[flag] === "" ? [flag] : [flag, settings[flag]]));
}

export function commandLine(words: readonly string[]): string {
  return ["unbyte", ...words].map(quoted).join(" ");
}
