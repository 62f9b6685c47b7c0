import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { pe } from "../../src/pe/format.js";
import { parsePe } from "../../src/pe/index.js";
import { failureOf } from "../support/errors.js";
import { allSamples, readSample, samplesOf } from "../support/samples.js";
import { changed, image, join, object, padded, text, times, u16, u32 } from "./build.js";

const dosProgram = (size) => padded(join(Buffer.from("MZ"), u16(size, 1, 0, 2, 0, 0xffff, 0, 0, 0, 0, 0, 0x1c)), size);

it.each([
  ["a DOS program", dosProgram(128), "DOS alone"],
  ["a DOS program shorter than a PE stub's header", dosProgram(40), "DOS alone"],
  ["a DOS program with code where the pointer would be", dosProgram(128).fill(0x90, 32), "DOS alone"],
  ["an NE program", changed(image(), 0x40, Buffer.from("NE\x05\x01")), "16-bit Windows"],
  ["an LE driver", changed(image(), 0x40, Buffer.from("LE")), "(LE)"],
  ["an LX program", changed(image(), 0x40, Buffer.from("LX")), "(LX)"],
  ["an import member", join(u16(0, 0xffff, 0, 0x8664), u32(0, 8, 0), text("f"), text("a.dll")), "import library"],
  ["an object of intermediate code", padded(u16(0, 0xffff, 1, 0x14c), 64), "/GL"],
])("claims %s, to say that it is unsupported", (_, bytes, words) => {
  expect(["certain", "likely"]).toContain(pe.fit(bytes));
  expect(failureOf(() => parsePe(bytes))).toMatchObject({
    code: "unsupported",
    reason: expect.stringContaining(words),
  });
});

it("says how to get the objects out of a library", () => {
  expect(failureOf(() => parsePe(padded("!<arch>\n/ ", 100)))).toMatchObject({
    code: "unsupported",
    reason: expect.stringContaining("ar x"),
  });
});

it.each([
  ["a PNG image", padded(Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), 100)],
  ["a ZIP archive", padded("PK\x03\x04", 100)],
  ["an ELF program", padded("\x7fELF\x02\x01\x01", 100)],
  ["an HTML page", Buffer.from("<!doctype html><title>Not found</title>")],
  ["plain text", Buffer.from("MZ is a make of motorcycle.\n".repeat(4))],
  ["plain text", Buffer.from("db = 1\n")],
])("does not claim %s, and names it", (what, bytes) => {
  expect(pe.fit(bytes)).toBe("no");
  expect(failureOf(() => parsePe(bytes)).reason).toContain(`seems to be ${what}`);
});

it("claims no zeros, no noise and no sample of another format", () => {
  const noise = (seed) => join(times(8, (i) => createHash("sha512").update(`${seed} ${i}`).digest()));
  const others = allSamples().flatMap(({ format, bytes }) => (format === "pe" ? [] : [bytes]));
  const afterMachine = times(100, (i) => join(u16(0x14c), noise(i)));
  const inputs = [Buffer.alloc(0), Buffer.alloc(4096), ...times(300, noise), ...afterMachine, ...others];
  expect(new Set(inputs.map((bytes) => pe.fit(bytes)))).toEqual(new Set(["no"]));
});

it("says that an empty input is empty", () => {
  expect(failureOf(() => parsePe(new Uint8Array(0)))).toMatchObject({ code: "truncated", format: "pe" });
});

it.each(samplesOf("pe"))("is certain of $file, and still claims its first 100 bytes", ({ bytes }) => {
  expect(pe.fit(bytes)).toBe("certain");
  expect(["certain", "likely"]).toContain(pe.fit(bytes.subarray(0, 100)));
});

it("claims an object for no machine or an unknown one only while it is whole", () => {
  for (const machine of [0, 0x1234]) {
    const bytes = changed(readSample("pe", "x64-clang.obj"), 0, u16(machine));
    expect([pe.fit(bytes), pe.fit(bytes.subarray(0, 400))]).toEqual(["likely", "no"]);
  }
});

it("claims an object with no sections", () => {
  expect(pe.fit(object({ sections: [] }))).toBe("likely");
});
