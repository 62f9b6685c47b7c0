import { type Command, Option } from "commander";
import { KINDS } from "../../inspect/export/exporter.js";
import { examples } from "../help.js";
import { readOptionsOf, valuesOf, withFlags, withReadOptions } from "../options.js";

export function addExport(program: Command): void {
  const command = program
    .command("export")
    .description("write the payload in a form that other tools read")
    .argument("<files...>")
    .addOption(new Option("--to <kind>", "the kind of output").choices(KINDS).makeOptionMandatory())
    .option("-o, --output <path>", "a file, or a folder for several; standard output if left out")
    .option("-f, --force", "overwrite an existing output")
    .addHelpText(
      "after",
      `
Kinds:
  LabVIEW  csv, npy, json     WAV  csv, npy, wav     Intel HEX  bin, csv, npy
  BMP      png, bin           STL  csv, npy          tar        bin
${examples(
  "unbyte export sweep.DAT --to csv --channels 4 -o sweep.csv",
  "unbyte export calls/*.wav --to wav -o pcm/",
  "unbyte export dump.hex --to npy --as f64le --at 0x200002A8 -o table.npy",
  "unbyte export docs.tar.gz --to bin --entry docs/index.md -o index.md",
)}`,
    );
  withReadOptions(withFlags(command, "exporting")).action(async (files: string[]) => {
    const { to, output, force = false } = command.opts();
    const { exportFiles } = await import("./command.js");
    await exportFiles(files, readOptionsOf(command), {
      to,
      output,
      force,
      selection: valuesOf(command, "exporting"),
    });
  });
}
