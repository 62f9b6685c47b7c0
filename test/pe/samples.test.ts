import { inspect } from "node:util";
import { expect, it } from "vitest";
import { parsePe } from "../../src/pe/index.js";
import { readSample, samplesOf } from "../support/samples.js";

const sample = (file) => parsePe(readSample("pe", file));

it.each(samplesOf("pe"))("reads $file as $oracle read it", ({ bytes, expect: expected }) => {
  const file = parsePe(bytes, { strict: true });
  // The icon is not a member; the tests of resources compare it.
  expect({ ...file.toJSON(), icon: expected.icon }).toMatchObject(expected);
  expect([file.pdbPath, file.certificateTable, file.overlay]).toEqual([
    expected.pdbPath,
    expected.certificateTable,
    undefined,
  ]);
});

it("gives the source file of a .file symbol, from several records or from the string table", () => {
  const fileName = (file) => sample(file).symbols.find(({ name }) => name === ".file").fileName;
  expect(fileName("x64-clang.obj")).toBe("a-source-file-with-a-long-name.c");
  expect(fileName("x64-gnu.exe")).toBe("a-source-file-with-a-long-name.s");
  expect(fileName("x64-bigobj.o")).toBe("a-source-file-with-a-long-name.s");
});

it("names flags, with an object's alignment among them", () => {
  expect(sample("x64-app.exe").characteristicNames).toEqual(["EXECUTABLE_IMAGE", "LARGE_ADDRESS_AWARE"]);
  expect(sample("x64-clang.obj").sections[0].characteristicNames).toEqual([
    "CNT_CODE",
    "MEM_EXECUTE",
    "MEM_READ",
    "ALIGN_16BYTES",
  ]);
});

it("gives the strings of each language, and the translations", () => {
  const { stringTables, translations } = sample("x64-app.exe").versionInfo;
  expect(stringTables).toEqual([
    { key: "040904b0", strings: { FileDescription: "Sample program", Comments: "", ProductName: "unbyte" } },
    { key: "040704b0", strings: { FileDescription: "Größe" } },
  ]);
  expect(translations).toEqual([
    { language: 0x409, codePage: 1200 },
    { language: 0x407, codePage: 1200 },
  ]);
});

it("describes the certificates in the generated reader", () => {
  const { certificates } = sample("arm64-signed.efi").raw.optionalHeader.dataDirectories[4].certificateTable;
  expect(certificates.map(({ revision, kind, body }) => [revision, kind, body[0]])).toEqual([[0x200, 2, 0x30]]);
});

it("shows the headers and the warnings in the console, and no reader", () => {
  const shown = inspect(parsePe(readSample("pe", "x64-app.exe").subarray(0, -1)));
  expect(shown).toMatch(/machineName: 'AMD64'[^]*cut short/);
  expect(shown).not.toContain("_io");
});
