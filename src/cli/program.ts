// The commands and their flags. All but the summary are loaded when they run, which keeps start-up short.
import { createRequire } from "node:module";
import { Command } from "commander";
import { escapeControls } from "../inspect/text.js";
import { addDump } from "./dump/define.js";
import { addExport } from "./export/define.js";
import { addGenerate } from "./generate/define.js";
import { examples } from "./help.js";
import { addSummary } from "./summary.js";
import { addView } from "./view/define.js";
import { addWrite } from "./write/define.js";

export function makeProgram(): Command {
  const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
  const program = new Command("unbyte")
    .description(
      "Say what each file is and holds: BMP, PE/COFF, tar, WAV, Intel HEX, LabVIEW DAT, TDMS, STL, or DNS in a message or a capture.",
    )
    .version(version)
    .enablePositionalOptions()
    .hook("preSubcommand", (outer, inner) => {
      // A flag means the same before the command's name as after it.
      for (const [key, value] of Object.entries(outer.opts())) {
        if (outer.getOptionValueSource(key) === "cli") inner.setOptionValueWithSource(key, value, "cli");
      }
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
        "unbyte export sweep.DAT -o a.csv           get the numbers out",
        "unbyte export runs/ --to npy -o arrays/    the same, for a folder",
        "unbyte view part.stl -o part.html          look at it in a browser",
        "unbyte generate toy.ksy --out src          compile a description of your own",
      )}

The exit code is 0 on success, 1 if a file could not be read, and 2 for a wrong call.`,
    );
  addSummary(program);
  addDump(program);
  addExport(program);
  addView(program);
  addGenerate(program);
  addWrite(program);
  return program;
}
