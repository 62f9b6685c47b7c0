import type { Command } from "commander";
import { ksyFlagsOf, withKsyFlags } from "../described/define.js";
import { examples } from "../help.js";
import { readOptionsOf, withReadOptions } from "../options.js";

export function addDump(program: Command): void {
  const command = program
    .command("dump")
    .description("list every field: offset, size, bytes, path and value")
    .argument("<file>")
    .option("--json", "print the fields as a tree")
    .option("--all", "unfold long arrays")
    .addHelpText(
      "after",
      examples(
        "unbyte dump app.exe",
        "unbyte dump reply.bin --format dns --all --json",
        "unbyte dump firmware.bin --ksy firmware.ksy",
      ),
    );
  withKsyFlags(withReadOptions(command)).action(async (file: string) => {
    const { json = false, all = false, limit } = command.opts();
    const { dump } = await import("./command.js");
    // Only the user's own limits hold, since a dump keeps no records.
    await dump(file, { ...readOptionsOf(command), limits: limit }, { json, all }, ksyFlagsOf(command));
  });
}
