// The flags that read a file by a description of the user's.
import type { Command } from "commander";
import { UsageError } from "../../inspect/errors.js";
import { readOptionsOf } from "../options.js";

export interface KsyFlags {
  readonly ksy: string;
  readonly importPath: readonly string[];
  readonly lenient: boolean;
}

export function withKsyFlags(command: Command): Command {
  const append = (dir: string, dirs: string[] = []): string[] => [...dirs, dir];
  return command
    .option("--ksy <description>", "read by this Kaitai .ksy description; needs kaitai-struct-compiler")
    .option("--import-path <dir>", "--ksy: where imports that begin with / are looked for; may be repeated", append)
    .option("--lenient", "--ksy: take an absent size as zero, and replace invalid text");
}

export function ksyFlagsOf(command: Command): KsyFlags | undefined {
  const { ksy, importPath = [], lenient = false } = command.opts();
  if (ksy === undefined) {
    if (importPath.length > 0 || lenient)
      throw new UsageError(`${lenient ? "--lenient" : "--import-path"} needs --ksy`);
    return undefined;
  }
  const forFormats = Object.entries(readOptionsOf(command)).filter(([key]) => key !== "strict" && key !== "limits");
  if (forFormats.some(([, value]) => value !== undefined))
    throw new UsageError("--ksy takes the place of --format, and of the flags of each format");
  return { ksy, importPath, lenient };
}
