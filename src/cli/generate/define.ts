import type { Command } from "commander";
import { examples } from "../help.js";
import { type GenerateFlags, withGenerateFlags } from "./flags.js";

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
