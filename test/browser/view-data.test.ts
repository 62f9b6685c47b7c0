import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { expect, it } from "vitest";
import { scratch, unbyte } from "../support/command.js";
import { readSample, samplePath } from "../support/samples.js";
import { download, downloadsOf, drop, enter, eventually, idle, startViewer, textOf } from "./view-support.js";

const { view, dropped } = await startViewer();

const exported = (name, bytes, ...flags) =>
  unbyte(["export", name, ...flags], { cwd: scratch({ [name]: bytes }) }).bytes;
const series = (page) => () => page.locator("#preview .series").allTextContents();

it("follows Channels, and hands back the CSV of the command that it shows", async () => {
  const bytes = readSample("labview", "sweeps.DAT");
  const page = await dropped("sweeps.DAT", bytes);
  await eventually(series(page)).toEqual(["empty array"]);
  await page.getByLabel("Channels").fill("4");
  const csv = await download(page, "CSV");
  expect(csv).toEqual({ name: "sweeps.csv", bytes: exported("sweeps.DAT", bytes, "--to", "csv", "--channels", "4") });
  await eventually(series(page)).toEqual(String(csv.bytes).split("\n")[0].split(",").slice(-4));
  expect(await page.locator("#command").textContent()).toBe(
    "unbyte export sweeps.DAT --channels 4 --to csv -o sweeps.csv",
  );
  await page.getByLabel("Channels").fill("7");
  await eventually(textOf(page, "#status")).toContain("“Channels” 7 does not divide");
});

it.each([
  ["labview", "waveforms.dat", ["csv", "npy", "json"]],
  ["wav", "ima-adpcm-3ch.wav", ["csv", "npy", "wav"]],
  ["stl", "ring.stl", ["csv", "npy"]],
  ["bmp", "rle8.bmp", ["png"]],
  ["ihex", "gaps.hex", ["bin"]],
])("downloads %s/%s as the command exports it", async (format, file, kinds) => {
  const bytes = readSample(format, file);
  const page = await dropped(file, bytes);
  for (const kind of kinds) {
    const expected = exported(file, bytes, "--to", kind);
    expect(expected.length).toBeGreaterThan(100);
    expect((await download(page, kind.toUpperCase())).bytes.equals(expected), kind).toBe(true);
  }
});

it("offers types for a headerless file, and plots the one that is chosen", async () => {
  const bytes = Buffer.alloc(4 + 8 * 50);
  bytes.writeInt32LE(50);
  for (let i = 0; i < 50; i++) bytes.writeDoubleLE(20 + Math.sin(i / 5), 4 + 8 * i);
  const page = await dropped("run.bin", bytes);
  await page.getByRole("radio", { name: /^f64\[\], little-endian\s*20,/ }).check();
  await eventually(series(page)).toEqual(["value"]);
  expect([
    await page.getByLabel("Type", { exact: true }).inputValue(),
    await page.getByLabel("Byte order").inputValue(),
  ]).toEqual(["f64[]", "little"]);
  expect(await page.locator("#faults").isVisible()).toBe(false);
  const { bytes: csv } = await download(page, "CSV");
  expect(csv).toEqual(exported("run.bin", bytes, "--type", "f64[]", "--byte-order", "little", "--to", "csv"));
});

it("plots the values at an address of a HEX image, starting from the command's flags", async () => {
  // The bytes 01 00 02 00 at 0x10.
  const page = await view(["a.hex", "--as", "u16le"], { "a.hex": ":0400100001000200E9\n:00000001FF\n" });
  await eventually(textOf(page, "#preview .text")).toBe("Values: 1, 2");
  await page.getByLabel("Value type").fill("u16be");
  await page.getByLabel("Address").fill("0x12");
  await eventually(textOf(page, "#preview .text")).toBe("Values: 512");
  expect(await page.locator("#command").textContent()).toBe(
    "unbyte export a.hex --as u16be --at 0x12 --to csv -o a.csv",
  );
});

it("saves a tar entry, opens one, and goes back", async () => {
  const cwd = scratch({ "tone.wav": readSample("wav", "pcm8.wav") });
  const page = await dropped("a.tgz", execFileSync("tar", ["-czf", "-", "tone.wav"], { cwd }));
  expect(await download(page, "Save tone.wav")).toEqual({ name: "tone.wav", bytes: readSample("wav", "pcm8.wav") });
  await page.getByRole("button", { name: "Open tone.wav" }).click();
  await eventually(textOf(page, "#summary")).toContain("8-bit PCM");
  await page.getByRole("button", { name: "← a.tgz" }).click();
  await eventually(textOf(page, "#summary")).toContain("compressed with gzip");
});

it.each(["ulaw.wav", "ms-adpcm.wav", "float64.wav"])("plays %s", async (file) => {
  const page = await dropped(file, readSample("wav", file));
  await page.getByRole("button", { name: "Play" }).click();
  const { duration } = JSON.parse(unbyte([samplePath("wav", file), "--json"]).stdout);
  await eventually(() => page.locator("audio").evaluate((audio) => audio.duration)).toBeCloseTo(duration, 3);
});

it("zooms a plot down to single samples, and reads the one under the pointer", async () => {
  const samples = Int16Array.from({ length: 200_000 }, (_, i) => i % 1000);
  const bytes = Buffer.from(samples.buffer);
  const page = await view([]);
  await drop(page, "ramp.bin", bytes);
  await page.getByLabel("Type", { exact: true }).fill("i16[]");
  await page.getByLabel("Byte order").selectOption("little");
  await page.getByLabel("No size prefix").check();
  await eventually(textOf(page, "#summary")).toContain("200000");
  await eventually(() => page.locator("main[aria-busy=false] .plot").count()).toBe(1);
  for (let i = 0; i < 13; i++) await page.locator(".plot").press("+");
  await page.waitForSelector("main[aria-busy=false]");
  const { width } = await page.locator(".u-over").boundingBox();
  await page.locator(".u-over").hover({ position: { x: width * 0.75, y: 20 } });
  // The range is 24.4 samples about 99999.5.
  await eventually(textOf(page, ".readout")).toMatch(/^6 +at Sample 100006$/);
});

it("reads an unknown file as bare samples, and plots, plays and downloads those", async () => {
  const samples = Buffer.from(Int16Array.from({ length: 8000 }, (_, i) => (i * 7919) % 30_011).buffer);
  const page = await dropped("call.raw", Buffer.from(samples).swap16());
  await page.getByLabel("PCM audio").selectOption("s16be");
  await enter(page, "Rate", 16_000);
  await enter(page, "Channels", 2);
  await eventually(textOf(page, "#summary")).toContain("stereo, 16000 Hz");
  await eventually(series(page)).toEqual(["ch1", "ch2"]);
  await idle(page);
  await page.getByRole("button", { name: "Play" }).click();
  await eventually(() => page.locator("audio").evaluate((audio) => audio.duration)).toBeCloseTo(0.25, 3);
  const { bytes } = await download(page, "WAV");
  expect([bytes.readUInt16LE(22), bytes.readUInt32LE(24), bytes.subarray(44).equals(samples)]).toEqual([
    2,
    16_000,
    true,
  ]);
  await page.getByLabel("PCM audio").selectOption("");
  await eventually(textOf(page, "#unknown")).toContain("not any of the formats");
});

it("shows Channels together with Rate, though LabVIEW's preview had hidden its flag of that name", async () => {
  const page = await dropped("call.raw", Buffer.alloc(4000, "\x01\xfe\x00\x93\x7f", "latin1"));
  await eventually(() => page.getByLabel("Channels").isHidden()).toBe(true);
  // The new preview would hide the fault, so the controls are looked at the moment that they change.
  await page.locator("#controls").evaluate((controls) => {
    const inSight = () => [...controls.querySelectorAll(".control:not([hidden]) label")].map((one) => one.textContent);
    new globalThis.MutationObserver(() => (controls.first ??= inSight())).observe(controls, { childList: true });
  });
  await page.getByLabel("PCM audio").selectOption("ulaw");
  await eventually(() => page.locator("#controls").evaluate(({ first }) => first)).toEqual(
    expect.arrayContaining(["Rate", "Channels"]),
  );
});

it("offers only the downloads that work, and says what others lack", async () => {
  const page = await view();
  for (const [format, file, kinds, length] of [
    ["bmp", "rgb24.bmp", ["PNG"]],
    ["bmp", "embedded-jpeg.bmp", ["BIN"]],
    ["pe", "x64-app.exe", []],
    ["pe", "x64-resources.exe", ["ICO"]],
    ["tar", "notes.tar.gz", []],
    ["stl", "ring.stl", [], 1000],
    ["ihex", "doubles.hex", ["BIN"]],
  ]) {
    await drop(page, file, readSample(format, file).subarray(0, length));
    expect(await downloadsOf(page)(), file).toEqual(kinds);
  }
  expect(await textOf(page, "#lacking")()).toBe("Set “Value type” for CSV or NPY.");
  await enter(page, "Value type", "u8");
  await eventually(downloadsOf(page)).toEqual(["BIN", "CSV", "NPY"]);
});

it("saves an entry that lies whole before the cut of a tar, plain or compressed", async () => {
  const cwd = scratch({ "a.txt": "kept whole", "b.raw": randomBytes(200_000) });
  for (const flags of ["-cf", "-czf"]) {
    const page = await dropped(
      "cut.tar",
      execFileSync("tar", [flags, "-", "a.txt", "b.raw"], { cwd }).subarray(0, 1e5),
    );
    expect(String((await download(page, "Save a.txt")).bytes)).toBe("kept whole");
    expect(await textOf(page, "#preview tr:has-text('b.raw')")()).toContain("cut short");
  }
});
