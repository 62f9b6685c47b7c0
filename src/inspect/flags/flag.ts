// A flag is stated once, as data: the command makes its options from these, and the page the command that it shows.
import { UsageError } from "../errors.js";

export interface Flag {
  /** As the help shows it, such as `--byte-order <order>`. One with no `<value>` is a switch. */
  readonly usage: string;
  readonly help: string;
  /** The option or part of the selection that it sets, if that is not its name in camel case. */
  readonly key?: string;
  /** A reading flag that this one completes. Without that, its name is free for a flag of `export`. */
  readonly needs?: string;
  readonly choices?: readonly string[];
  /** Turns the text into the option's value, or throws `UsageError`. `previous` is that of an earlier use. */
  parse?(text: string, previous: unknown): unknown;
}

/** `--byte-order` */
export function nameOf({ usage }: Flag): string {
  return usage.split(" ")[0];
}

/** `byteOrder`; and `sizePrefix` for `--no-size-prefix`. */
export function keyOf(flag: Flag): string {
  const words = nameOf(flag).replace(/^--(no-)?/, "");
  return flag.key ?? words.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A whole number, in decimal or with 0x. */
export function wholeNumber(text: string): number {
  if (!/^(\d+|0x[\da-f]+)$/i.test(text) || !Number.isSafeInteger(Number(text))) {
    throw new UsageError("Expected a whole number, such as 16 or 0x10.");
  }
  return Number(text);
}

export const BYTE_ORDER: Flag = {
  usage: "--byte-order <order>",
  help: "the byte order of data that does not state one",
  choices: ["big", "little", "be", "le"],
};

export const ENCODING: Flag = { usage: "--encoding <name>", help: "the encoding of names and text, such as gbk" };

export const FIELD: Flag = {
  usage: "--field <path>",
  help: "what to export: a part of each record, or a group or channel. --ksy: the list",
};
