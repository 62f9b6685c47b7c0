import { type Command, Option } from "commander";
import { UsageError } from "../../inspect/errors.js";
import { ksyFlagsOf, withKsyFlags } from "../described/define.js";
import { examples } from "../help.js";
import { readOptionsOf, valuesOf, withFlags, withReadOptions } from "../options.js";

/** Flags that are no control in the page. */
const NOT_SETTINGS = ["--output", "--force", "--json", "--limit", "--ksy", "--import-path", "--lenient", "--watch"];

/** Gathers the flags as they are typed, which is how the page's controls show them. */
function typedFlags(commands: readonly Command[]): Record<string, string> {
  const typed: Record<string, string> = {};
  for (const command of commands) {
    for (const option of command.options) {
      const { long = "" } = option;
      if (NOT_SETTINGS.includes(long)) continue;
      // Of a flag that may be repeated, one control holds all the values.
      const joins = (): boolean => long in typed && Array.isArray(command.getOptionValue(option.attributeName()));
      command.on(`option:${option.name()}`, (text = "") => (typed[long] = joins() ? `${typed[long]},${text}` : text));
    }
  }
  return typed;
}

export function addView(program: Command): void {
  const command = program
    .command("view")
    .description("write one self-contained page that plots a file, shows its fields and hands back its data")
    .argument("[file]", "the file to put in the page; without one, the page opens any file that is dropped on it")
    .option("-o, --output <page>", "the HTML file to write")
    .option("-f, --force", "overwrite an existing page")
    .addOption(
      new Option("--watch", "--ksy: serve the page to this machine, and show each save").conflicts(["output", "force"]),
    )
    .addHelpText(
      "after",
      examples(
        "unbyte view -o unbyte.html",
        "unbyte view sweep.DAT --channels 4 -o sweep.html",
        "unbyte view firmware.bin --ksy firmware.ksy -o firmware.html",
        "unbyte view firmware.bin --ksy firmware.ksy --watch",
      ),
    );
  withKsyFlags(withReadOptions(withFlags(command, "exporting")));
  const settings = typedFlags([program, command]);
  command.action(async (file: string | undefined) => {
    const { output, force = false, watch = false, limit: limits = {} } = command.opts();
    const ksy = ksyFlagsOf(command);
    if (watch) {
      if (file === undefined || !ksy) throw new UsageError("--watch needs a file, and a description given with --ksy");
      return (await import("./watch.js")).watch(file, ksy, { settings, limits });
    }
    if (output === undefined) command.error("error: required option '-o, --output <page>' not specified");
    const request = { output, force, settings, limits, selection: valuesOf(command, "exporting"), ksy };
    const { view } = await import("./command.js");
    await view(file, readOptionsOf(command), request);
  });
}
