// The commands and their flags. All but the summary are loaded when they run, which keeps start-up short.
import { createRequire } from "node:module";
import { Command, Option } from "commander";
import { KINDS } from "./export/exporter.js";
import { readOptionsOf, wholeNumber, withReadOptions } from "./options.js";
import { summarize } from "./summary/command.js";
import { escapeControls } from "./text.js";

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

function addDump(program: Command): void {
  const command = program
    .command("dump")
    .description("list every field: offset, size, bytes, path and value")
    .argument("<file>")
    .option("--json", "print the fields as a tree")
    .option("--all", "unfold long arrays")
    .addHelpText("after", examples("unbyte dump app.exe", "unbyte dump reply.bin --format dns --all --json"));
  withReadOptions(command).action(async (file: string) => {
    const { json = false, all = false } = command.opts();
    const { dump } = await import("./dump/command.js");
    await dump(file, readOptionsOf(command), { json, all });
  });
}

function addView(program: Command): void {
  const command = program
    .command("view")
    .description("write one self-contained page: preview, field tree and hex dump")
    .argument("<file>")
    .requiredOption("-o, --output <page>", "the HTML file to write")
    .option("-f, --force", "overwrite an existing page")
    .option("--channels <n>", "LabVIEW: draw interleaved samples as n channels", wholeNumber)
    .addHelpText(
      "after",
      examples("unbyte view part.stl -o part.html", "unbyte view sweep.DAT --channels 4 -o sweep.html"),
    );
  withReadOptions(command).action(async (file: string) => {
    const { output, force = false, channels } = command.opts();
    const { view } = await import("./view/command.js");
    await view(file, readOptionsOf(command), { output, force, channels });
  });
}

function addExport(program: Command): void {
  const command = program
    .command("export")
    .description("write the payload in a form that other tools read")
    .argument("<files...>")
    .addOption(new Option("--to <kind>", "the kind of output").choices(KINDS).makeOptionMandatory())
    .option("-o, --output <path>", "a file, or a folder for several; standard output if left out")
    .option("-f, --force", "overwrite an existing output")
    .option("--channels <n>", "LabVIEW: split interleaved samples into n channels", wholeNumber)
    .option("--field <path>", "LabVIEW: the part of each record to export")
    .option("--as <type>", "Intel HEX: the type of the values, such as f64le or u16be")
    .option("--at <address>", "Intel HEX: the address of the first value", wholeNumber)
    .option("--count <n>", "Intel HEX: how many values; as many as the segment holds if left out", wholeNumber)
    .option("--fill <byte>", "Intel HEX: the byte for gaps in bin; 0xFF if left out", wholeNumber)
    .option("--entry <path>", "tar: the entry to export")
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
  withReadOptions(command).action(async (files: string[]) => {
    const { to, output, force = false, channels, field, as, at, count, fill, entry } = command.opts();
    const { exportFiles } = await import("./export/command.js");
    await exportFiles(files, readOptionsOf(command), {
      to,
      output,
      force,
      selection: { channels, field, as, at, count, fill, entry },
    });
  });
}

export function makeProgram(): Command {
  const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
  const program = new Command("unbyte")
    .description(
      "Say what each file is and holds: BMP, PE/COFF, tar, WAV, Intel HEX, LabVIEW DAT, STL or a DNS message.",
    )
    .version(version)
    .argument("<files...>", "the files to read; - is standard input")
    .option("--json", "print one line of JSON a file")
    .enablePositionalOptions()
    .hook("preSubcommand", (outer, inner) => {
      // A flag means the same before the command's name as after it.
      for (const [key, value] of Object.entries(outer.opts())) inner.setOptionValue(key, value);
    })
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.split("\n").map(escapeControls).join("\n")) })
    .showHelpAfterError("(unbyte --help shows how to call it)")
    .addHelpText(
      "after",
      `${examples(
        "unbyte take1.wav firmware.hex              summarize two files",
        "unbyte app.exe --json                      the same, for a program",
        "cat docs.tar.gz | unbyte -                 list an archive from a pipe",
        'unbyte run.bin --type "{string, f32[]}"    read a headerless LabVIEW file',
        "unbyte dump app.exe                        see which bytes are which field",
        "unbyte export sweep.DAT --to csv -o a.csv  get the numbers out",
        "unbyte view part.stl -o part.html          look at it in a browser",
      )}

The exit code is 0 on success, 1 if a file could not be read, and 2 for a wrong call.`,
    );
  withReadOptions(program).action((files: string[]) =>
    summarize(files, readOptionsOf(program), program.opts().json === true),
  );
  addDump(program);
  addExport(program);
  addView(program);
  return program;
}
