import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { python, run, type Sample, sha256 } from "../tools.js";

const INPUT = "input.bin";
const BYTES = Uint8Array.from({ length: 600 }, (_, i) => (i * i + 37 * i + (i >> 3)) & 0xff);
const TEMPERATURES = `
import sys, numpy as np
(21.5 + np.arange(24) / 10).astype("<f8").tofile(sys.argv[1])
`;

/** Writes the bytes of `INPUT` with srec_cat, through `filters`. */
function srecCat(file: string, filters: string, options = ""): void {
  run("srec_cat", `${INPUT} -binary ${filters} -o ${file} -intel ${options}`.trim().split(" "));
}

/** What SRecord finds in a file. */
function sample(file: string, madeWith: string, readFrom = file): Sample {
  const report = run("srec_info", [readFrom, "-intel"]).toString();
  const segments = [...report.matchAll(/([\dA-F]+) - ([\dA-F]+)/g)].map(([, first, last]) => {
    const [address, end] = [parseInt(first, 16), parseInt(last, 16) + 1];
    const data = run("srec_cat", `${readFrom} -intel -crop ${address} ${end} -offset -${address} -o - -binary`.split(" "));
    return { address, length: data.length, sha256: sha256(data) };
  });
  const start = /Start Address: (\w+)/.exec(report);
  const expect = { segments, ...(start && { startAddress: parseInt(start[1], 16) }) };
  return { file, madeWith, oracle: "SRecord", expect };
}

export function makeSamples(): Sample[] {
  writeFileSync(INPUT, BYTES);
  run("objcopy", ["-I", "binary", "-O", "ihex", "--change-addresses=0x1FF00", INPUT, "segmented.hex"]);
  const section = "--change-section-address=.data=0x0800FF00";
  run("objcopy", ["-I", "binary", "-O", "elf32-little", section, "--set-start=0x0800FF41", INPUT, "input.elf"]);
  run("llvm-objcopy", ["-O", "ihex", "input.elf", "linear.hex"]);
  srecCat("eight-bit.hex", "-crop 0 80 -offset 0x100 -execution-start-address=0x103", "-address-length=2");
  srecCat("long-records.hex", "-offset 0x9000FF80", "-output_block_size=255");
  srecCat("gaps.hex", "-crop 0 64 96 160 512 528 -offset 0x08000000 -execution-start-address=0x08000009", "-obs=16");

  const [base, ...rest] = readFileSync("gaps.hex", "latin1").trimEnd().split("\n");
  const [end] = rest.splice(-1);
  writeFileSync("reversed.hex", [base, ...rest.reverse(), end, ""].join("\n"));
  writeFileSync("utf-16.hex", `\ufeff${readFileSync("gaps.hex", "latin1").replaceAll("\n", "\r\n")}`, "utf16le");

  python(TEMPERATURES, INPUT);
  srecCat("doubles.hex", "-offset 0x20000100", "-obs=16");
  for (const scratch of [INPUT, "input.elf"]) rmSync(scratch);
  return [
    sample("doubles.hex", "srec_cat, from 24 doubles that NumPy wrote"),
    sample("gaps.hex", "srec_cat"),
    sample("segmented.hex", "GNU objcopy"),
    sample("linear.hex", "llvm-objcopy"),
    sample("eight-bit.hex", "srec_cat"),
    sample("long-records.hex", "srec_cat"),
    sample("reversed.hex", "srec_cat, with the records put in reverse order"),
    sample("utf-16.hex", "gaps.hex, encoded as Windows PowerShell's redirection does", "gaps.hex"),
  ];
}
