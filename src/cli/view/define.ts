import type { Command } from "commander";
import { wholeNumber } from "../../inspect/flags/flag.js";
import { examples } from "../help.js";
import { optionOf, readOptionsOf, withReadOptions } from "../options.js";

export function addView(program: Command): void {
  const command = program
    .command("view")
    .description("write one self-contained page: preview, field tree and hex dump")
    .argument("<file>")
    .requiredOption("-o, --output <page>", "the HTML file to write")
    .option("-f, --force", "overwrite an existing page")
    .addOption(
      optionOf({
        usage: "--channels <n>",
        help: "LabVIEW: draw interleaved samples as n channels",
        parse: wholeNumber,
      }),
    )
    .addHelpText(
      "after",
      examples("unbyte view part.stl -o part.html", "unbyte view sweep.DAT --channels 4 -o sweep.html"),
    );
  withReadOptions(command).action(async (file: string) => {
    const { output, force = false, channels } = command.opts();
    const { view } = await import("./command.js");
    await view(file, readOptionsOf(command), { output, force, channels });
  });
}
