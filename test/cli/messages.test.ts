import { expect, it } from "vitest";
import { scratch, unbyte } from "../support/command.js";
import { FOREIGN } from "../support/foreign.js";
import { readSample, samplesOf } from "../support/samples.js";

it.each([
  ["empty.wav", "", undefined, /empty/],
  ["empty.wav", "", "wav", /empty/],
  ["cut.tar.gz", readSample("tar", "notes.tar.gz").subarray(0, -30), undefined, /cut short.*\[truncated\]/],
  ["part.stl", FOREIGN.html, undefined, /seems to be an HTML page/],
  ["part.stl", FOREIGN.html, "stl", /seems to be an HTML page, not an STL model/],
  ["logo.bmp", FOREIGN.png, undefined, /seems to be a PNG image/],
  ["logo.bmp", FOREIGN.png, "bmp", /seems to be a PNG image, not a BMP image/],
  ["flash.hex", FOREIGN.srecord, undefined, /S-record/],
  ["flash.hex", FOREIGN.srecord, "ihex", /S-record/],
  ["capture", samplesOf("pcap")[0].bytes, "dns", /pcap/],
  [
    "run.dat",
    Buffer.from("000000023f80000040000000", "hex"),
    undefined,
    /does not record its type.*f32\[\].*\[ambiguous\]/,
  ],
])("says in one line what is wrong with %s (%#)", (name, content, format, message) => {
  const { status, stderr } = unbyte([name, ...(format ? ["--format", format] : [])], {
    cwd: scratch({ [name]: content }),
  });
  expect([status, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringMatching(message)]]);
});

it.each([[["--type", "{f32"]], [["--type", "f32", "--encoding", "klingon"]]])("takes %j for a wrong call", (flags) => {
  const { status, stderr } = unbyte(["-", ...flags], { input: Buffer.alloc(4, 1) });
  expect([status, stderr.includes("internal")]).toEqual([2, false]);
});
