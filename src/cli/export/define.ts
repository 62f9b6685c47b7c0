import { type Command, Option } from "commander";
import { type Kind, KINDS } from "../../inspect/export/exporter.js";
import { ksyFlagsOf, withKsyFlags } from "../described/define.js";
import { examples } from "../help.js";
import { readOptionsOf, valuesOf, withFlags, withReadOptions } from "../options.js";

/** The kind that an output's extension names. */
function kindOf(command: Command, output: string | undefined): Kind {
  const kind = KINDS.find((each) => output?.toLowerCase().endsWith(`.${each}`));
  if (kind) return kind;
  return command.error(
    `error: say what to write: add --to with one of ${KINDS.join(", ")}, or name an output such as -o a.csv`,
  );
}

export function addExport(program: Command): void {
  const command = program
    .command("export")
    .description("write the payload in a form that other tools read")
    .argument("<files...>", "files, folders or patterns; - is standard input")
    .addOption(new Option("--to <kind>", "the kind of output, unless the name of the output tells it").choices(KINDS))
    .option("-o, --output <path>", "a file, or a folder for several; standard output if left out")
    .option("-f, --force", "overwrite an existing output")
    .option("--bom", "begin CSV with a byte-order mark, so that Excel reads it as UTF-8")
    .addHelpText(
      "after",
      `
Kinds:
  LabVIEW  csv, npy, json     WAV  csv, npy, wav     Intel HEX  bin, csv, npy     tar  bin
  pcap     csv, json          STL  csv, npy          BMP        png, bin          PE   ico
  TDMS     csv, npy, json
${examples(
  "unbyte export sweep.DAT --channels 4 -o sweep.csv",
  "unbyte export calls/*.wav --to wav -o pcm/",
  "unbyte export dump.hex --as f64le --at 0x200002A8 -o table.npy",
  "unbyte export docs.tar.gz --to bin --entry docs/index.md -o index.md",
  "unbyte export run.log --ksy log.ksy --field frames -o frames.csv",
)}`,
    );
  withKsyFlags(withReadOptions(withFlags(command, "exporting"))).action(async (files: string[]) => {
    const { output, to = kindOf(command, output), force = false, bom = false } = command.opts();
    const { exportFiles } = await import("./command.js");
    await exportFiles(files, readOptionsOf(command), {
      to,
      output,
      force,
      bom,
      selection: valuesOf(command, "exporting"),
      ksy: ksyFlagsOf(command),
    });
  });
}
