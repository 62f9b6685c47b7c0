import { expect, it } from "vitest";
import { parsePe } from "../../src/pe/index.js";
import { readSample } from "../support/samples.js";

const bytes = readSample("pe", "x64-app.exe");
const cut = bytes.subarray(0, -1);

it.each([
  ["spread", (file) => ({ ...file })],
  ["structuredClone", structuredClone],
])("keeps the tables and the warnings through %s", (_, copy) => {
  expect(copy(parsePe(cut))).toMatchObject({
    imports: [{ dll: "kernel32.dll" }],
    pdbPath: "C:\\build\\Größe\\app.pdb",
    versionInfo: { fileVersion: "1.2.40000.65535" },
    warnings: [{ code: "truncated" }],
  });
});

it("tells files apart that differ only in a table", () => {
  const other = Buffer.from(bytes);
  other.write("K", other.indexOf("kernel32.dll"));
  expect(parsePe(bytes)).toEqual(parsePe(Buffer.from(bytes)));
  expect(parsePe(bytes)).not.toEqual(parsePe(other));
});

it("works through a Proxy", () => {
  const file = new Proxy(parsePe(bytes), {});
  expect([file.imports[0].dll, file.rvaToOffset(0x1010), file.raw.isImage]).toEqual(["kernel32.dll", 1040, true]);
});
