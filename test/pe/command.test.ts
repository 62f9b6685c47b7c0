import { expect, it } from "vitest";
import { unbyte } from "../support/command.js";
import { samplePath, samplesOf, sha256 } from "../support/samples.js";
import { image, IMPORT, IMPORT_PARTS, join, laidOut, text } from "./build.js";

it("summarizes the headers and sections in decimal and hex, then the tables", () => {
  const input = join(image(laidOut(IMPORT_PARTS), { [IMPORT]: [0x1000, 40] }), text("tail"));
  expect(unbyte(["-"], { input }).stdout).toBe(`standard input: PE32 image for I386, 1 section
Machine                  332     0x14C  I386
Time stamp                 0       0x0
Characteristics          258     0x102  EXECUTABLE_IMAGE MACHINE_32BIT
Image base           4194304  0x400000
Entry point             4096    0x1000
Size of image          65536   0x10000
Size of headers          512     0x200
Section alignment       4096    0x1000
File alignment           512     0x200
Checksum                   0       0x0  not set; computed 0xD20
Subsystem                  3       0x3  WINDOWS_CUI 0.0
DLL characteristics        0       0x0

Section        Address  Virtual size  File offset    File size  Flags
.data    4096 (0x1000)   512 (0x200)  512 (0x200)  512 (0x200)  INITIALIZED_DATA READ

Directory           Address       Size
IMPORT_TABLE  4096 (0x1000)  40 (0x28)

Imports  a.dll, 2 symbols: Beep, #9
Overlay  5 (0x5) bytes at 1024 (0x400)
`);
});

it("does not show the hash of a reproducible build as a date", () => {
  const { stdout } = unbyte([samplePath("pe", "x64-app.exe")]);
  expect(stdout).toMatch(/^Time stamp .* not a time/m);
  expect(stdout).toMatch(/^File version +1\.2\.40000\.65535$/m);
});

it("escapes control characters in names", () => {
  const input = image(undefined, {}, { section: { name: "\x1b[2J" } });
  expect(unbyte(["-"], { input }).stdout).toContain("\n\\x1b[2J ");
});

it("gives the resources, the manifest and the checksum briefly", () => {
  const { stdout } = unbyte([samplePath("pe", "x64-resources.exe")]);
  expect(stdout).toMatch(/^Checksum .* correct$/m);
  expect(stdout).toMatch(/^Resources +1 TEXT, 3 ICON, 2 GROUP_ICON, 3 VERSION, 1 MANIFEST$/m);
  expect(stdout).toMatch(/^Manifest +\d+ characters, execution level asInvoker$/m);
});

it("exports the icon, and says when there is none", () => {
  const { path, expect: expected } = samplesOf("pe").find(({ file }) => file === "x64-resources.exe");
  expect(sha256(unbyte(["export", path, "--to", "ico"]).bytes)).toBe(expected.icon);
  const { status, stderr } = unbyte(["export", samplePath("pe", "x64-app.exe"), "--to", "ico"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("no icon")]);
});
