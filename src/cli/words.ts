// A first word that is no command is a file. Where there is no such file, it may have been meant as a command.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { UsageError } from "../inspect/errors.js";

/** Whether one letter added, dropped or changed, or two swapped, makes one word of the other. */
function isSlip(word: string, meant: string): boolean {
  let same = 0;
  while (same < word.length && word[same] === meant[same]) same++;
  const [a, b] = [word.slice(same), meant.slice(same)];
  const swapped = a.slice(1, 2) + a.slice(0, 1) + a.slice(2);
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || swapped === b;
}

/** The arguments with `help [COMMAND]` spelled as a flag. A mistyped command is a `UsageError`. */
export function withWordsUnderstood(program: Command, args: readonly string[]): readonly string[] {
  const [word = "", ...rest] = args;
  const commands = program.commands.map((command) => command.name());
  if (!/^[a-z]+$/i.test(word) || commands.includes(word) || existsSync(word)) return args;
  if (word === "help") return [...rest.slice(0, 1).filter((name) => commands.includes(name)), "--help"];
  const meant = [...commands, "help"].find((name) => isSlip(word.toLowerCase(), name));
  if (meant) throw new UsageError(`${word} is neither a command nor a file; did you mean ${meant}?`);
  // Otherwise the flags of the command that was meant would be blamed.
  const known = new Set(["-h", "--help", ...program.options.flatMap(({ short, long }) => [short, long])]);
  if (rest.every((arg) => !/^--?[a-z]/.test(arg) || known.has(arg.split("=")[0]))) return args;
  throw new UsageError(`${word} is neither a command nor a file; the commands are ${commands.join(", ")}`);
}
