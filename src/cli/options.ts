// The options that say how to read a file, which every command takes.
import { type Command, InvalidArgumentError, Option } from "commander";
import { FORMATS } from "../formats.js";
import type { Limits, ParseOptions } from "../index.js";
import { DEFAULT_LIMITS } from "../runtime/limits.js";

/** A whole number, in decimal or with 0x. */
export function wholeNumber(text: string): number {
  if (!/^(\d+|0x[\da-f]+)$/i.test(text) || !Number.isSafeInteger(Number(text))) {
    throw new InvalidArgumentError("Expected a whole number, such as 16 or 0x10.");
  }
  return Number(text);
}

function addLimit(text: string, limits: Partial<Limits> | undefined): Partial<Limits> {
  const [name, value = ""] = text.split("=");
  if (!Object.hasOwn(DEFAULT_LIMITS, name))
    throw new InvalidArgumentError(`The limits are ${Object.keys(DEFAULT_LIMITS).join(", ")}.`);
  return { ...limits, [name]: wholeNumber(value) };
}

export function withReadOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--format <format>", "read as this format, whatever the content").choices(
        FORMATS.map(({ name }) => name),
      ),
    )
    .option("--strict", "make a warning an error")
    .option("--limit <name=n>", "change a limit; may be repeated", addLimit)
    .option("--type <type>", 'LabVIEW: the type of a headerless file, such as "{string, f32[]}"')
    .addOption(
      new Option("--byte-order <order>", "LabVIEW: the byte order of a headerless file").choices([
        "big",
        "little",
        "be",
        "le",
      ]),
    )
    .option("--no-size-prefix", "LabVIEW: a headerless file's top-level array or string has no size")
    .option("--encoding <name>", "LabVIEW: the encoding of labels and strings, such as gbk")
    .addOption(new Option("--framing <framing>", "DNS: the message has a length prefix").choices(["tcp", "udp"]));
}

/** The flags of `withReadOptions` as the library's options. */
export function readOptionsOf(command: Command): ParseOptions {
  const { format, strict, limit, type, byteOrder, sizePrefix, encoding, framing } = command.opts();
  return {
    format,
    strict,
    limits: limit,
    type,
    byteOrder,
    sizePrefix: sizePrefix ? undefined : false,
    encoding,
    framing,
  } as ParseOptions;
}
