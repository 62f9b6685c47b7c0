import { type Command, Option } from "commander";

export interface GenerateFlags {
  readonly out?: string;
  readonly importPath?: readonly string[];
  readonly js?: boolean;
  readonly tsImports?: boolean;
  readonly lenient?: boolean;
  readonly lazy?: boolean;
  readonly write?: boolean;
  readonly check?: boolean;
  readonly watch?: boolean;
}

/** The flags that `npm run generate` has too, but for `--out`. */
export function withGenerateFlags(command: Command): Command {
  const append = (dir: string, dirs: string[] = []): string[] => [...dirs, dir];
  return command
    .option("--import-path <dir>", "where imports that begin with / are looked for; may be repeated", append)
    .option("--js", "write JavaScript, not TypeScript")
    .addOption(
      new Option("--ts-imports", "import .ts files by that name, for Deno and Node's type stripping").conflicts("js"),
    )
    .option("--lenient", "take an absent size as zero and replace invalid text, as Kaitai's JavaScript does")
    .option("--lazy", "read a field that has a size when it is first asked for")
    .option("--write", "add a writer, which turns data back into bytes")
    .option("--check", "write nothing, and fail if the output is stale")
    .option("--watch", "generate again whenever a description is saved");
}
