import type { Command } from "commander";
import { examples } from "../help.js";

export interface GenerateFlags {
  readonly out?: string;
  readonly importPath?: readonly string[];
  readonly js?: boolean;
  readonly lenient?: boolean;
  readonly check?: boolean;
  readonly watch?: boolean;
}

/** The flags that `npm run generate` has too, but for `--out`. */
export function withGenerateFlags(command: Command): Command {
  const append = (dir: string, dirs: string[] = []): string[] => [...dirs, dir];
  return command
    .option("--import-path <dir>", "where imports that begin with / are looked for; may be repeated", append)
    .option("--js", "write JavaScript, not TypeScript")
    .option("--lenient", "take an absent size as zero and replace invalid text, as Kaitai's JavaScript does")
    .option("--check", "write nothing, and fail if the output is stale")
    .option("--watch", "generate again whenever a description is saved");
}

export function addGenerate(program: Command): void {
  const command = program
    .command("generate")
    .description("compile Kaitai .ksy descriptions to typed readers")
    .argument("<files...>", "descriptions, or folders of them; those that they import are compiled too")
    .requiredOption("-o, --out <dir>", 'write DIR/<meta id>.ts, which imports "unbyte/runtime"')
    .addHelpText(
      "after",
      `${examples("unbyte generate toy.ksy --out src/readers", "unbyte generate formats/*.ksy --out lib --js --watch")}

It needs Kaitai's compiler: npm install -D kaitai-struct-compiler`,
    );
  withGenerateFlags(command).action(async (files: string[], flags: GenerateFlags & { out: string }) => {
    const { generateInto } = await import("./command.js");
    await generateInto(flags.out, files, flags);
  });
}
