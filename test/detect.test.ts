import { closeSync, ftruncateSync, openSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, it } from "vitest";
import { random } from "../scripts/bench/job.js";
import { detect, parse } from "../src/index.js";
import { parseFile } from "../src/node.js";
import { scratch } from "./support/command.js";
import { failureOf } from "./support/errors.js";
import { FOREIGN } from "./support/foreign.js";
import { allSamples, readSample, samplePath } from "./support/samples.js";

const EXTENSIONS = ["bmp", "exe", "obj", "tar", "wav", "hex", "dat", "stl", "dns"];

/** A table of numbers has no signature. */
const TABLES = ["spreadsheet.dat", "oven-utf16.dat"];

it.each(TABLES)("knows the table %s only by its name", (file) => {
  const bytes = readSample("labview", file);
  expect([detect(bytes, { name: file }), detect(bytes)]).toEqual(["labview", undefined]);
});

it.each(allSamples().filter(({ options, file }) => !options && !TABLES.includes(file)))(
  "knows $format/$file by its content, whatever its name",
  ({ bytes, format }) => {
    for (const extension of ["", ...EXTENSIONS]) expect(detect(bytes, { name: `file.${extension}` })).toBe(format);
  },
);

it.each(Object.entries(FOREIGN))("does not claim %s", (_, bytes) => {
  expect(detect(bytes)).toBeUndefined();
  expect(failureOf(() => parse(bytes)).code).toBe("unrecognized");
});

it.each(["png", "zip", "elf", "html"])("does not claim %s for its extension", (kind) => {
  for (const extension of EXTENSIONS) expect(detect(FOREIGN[kind], { name: `file.${extension}` })).toBeUndefined();
});

it("does not claim random bytes", () => {
  const next = random(3);
  const property = fc.property(fc.integer({ min: 12, max: 3000 }), (length) => {
    expect(detect(Uint8Array.from({ length }, () => next() * 256))).toBeUndefined();
  });
  fc.assert(property, { seed: 3, numRuns: 3000 });
});

it("refuses what is not bytes, a format or a limit with a TypeError", () => {
  const bytes = readSample("stl", "ring.stl");
  for (const call of [
    () => parse("a.wav"),
    () => parse(null),
    () => parse(bytes, { format: "png" }),
    () => parse(bytes, { limits: { pixels: 1 } }),
  ]) {
    expect(call).toThrow(TypeError);
  }
});

it("parses a file by its path or URL", async () => {
  const path = samplePath("stl", "ring.stl");
  expect([(await parseFile(path)).triangleCount, (await parseFile(pathToFileURL(path))).triangleCount]).toEqual([
    120, 120,
  ]);
  await expect(parseFile(`${path}.missing`)).rejects.toMatchObject({ code: "ENOENT" });
});

it.each([
  ["tar", "notes.tar", "streamTar"],
  ["wav", "ulaw.wav", "streamWav"],
  ["labview", "sweeps.DAT", "streamLabview"],
])("names the stream function for a %s file too large for memory", async (format, file, streamer) => {
  const path = join(scratch({ [file]: readSample(format, file) }), file);
  const descriptor = openSync(path, "r+");
  ftruncateSync(descriptor, 2 ** 31);
  closeSync(descriptor);
  await expect(parseFile(path)).rejects.toMatchObject({
    name: "ParseError",
    code: "limit",
    format,
    message: expect.stringMatching(`${streamer}$`),
  });
});
