import axe from "axe-core";
import { expect, it } from "vitest";
import { readSample } from "../support/samples.js";
import { drop, eventually, startViewer } from "./view-support.js";

const { view, dropped } = await startViewer();

const SERIOUS = `axe.run().then(({ violations }) => violations
  .filter(({ impact }) => impact === "serious" || impact === "critical")
  .map(({ id, nodes }) => id + " " + nodes[0].target))`;

const CLIPPED = `[...document.querySelectorAll("html, body *")]
  .filter((box) => box.clientWidth > 0 && box.scrollWidth > box.clientWidth + 1)
  .filter((box) => box.tagName === "HTML" || getComputedStyle(box).overflowX !== "visible")
  .map((box) => box.cloneNode().outerHTML)`;

it.each([
  [1366, "light"],
  [390, "dark"],
])("clips nothing at %i pixels, and axe-core finds nothing serious in the %s scheme", async (width, colorScheme) => {
  const page = await view([], {}, { colorScheme, viewport: { width, height: 768 } });
  await page.evaluate(axe.source);
  expect(await page.evaluate(SERIOUS)).toEqual([]);
  for (const [format, file] of [
    ["bmp", "rgb24.bmp"],
    ["pe", "x64-resources.exe"],
    ["tar", "notes.tar.gz"],
    ["wav", "ima-adpcm-3ch.wav"],
    ["ihex", "gaps.hex"],
    ["tdms", "rig.tdms"],
    ["stl", "ring.stl"],
    ["labview", "oven.lvm"],
    ["labview", "blocks-le.bin"],
    ["labview", "cut-short.DAT"],
    ["dns", "signed.dns"],
    ["pcap", "fragments.pcap"],
  ]) {
    await drop(page, file, readSample(format, file));
    await expect.poll(() => page.evaluate(CLIPPED), { message: file, timeout: 10_000 }).toEqual([]);
    expect(await page.evaluate(SERIOUS), file).toEqual([]);
  }
});

/** Has each canvas keep the labels of its latest drawing, and whether they lie within it. */
function noteLabels() {
  const { prototype } = globalThis.CanvasRenderingContext2D;
  const { clearRect, fillText } = prototype;
  prototype.clearRect = function (...area) {
    this.canvas.labels = [];
    clearRect.apply(this, area);
  };
  prototype.fillText = function (text, x, y) {
    const { actualBoundingBoxLeft: left, actualBoundingBoxRight: right } = this.measureText(text);
    if (text) this.canvas.labels.push({ text, fits: x - left >= 0 && x + right <= this.canvas.width });
    fillText.call(this, text, x, y);
  };
}

it("makes room for long numbers on a plot's axes, alike in every lane", async () => {
  const rows = Array.from({ length: 101 }, (_, i) => `${1_700_000_000 + i}\t${-1_500_000_000 - i}\t${i}\n`);
  const page = await view();
  await page.evaluate(noteLabels);
  await drop(page, "log.dat", Buffer.from(`time\tcount\tlevel\n${rows.join("")}`));
  await page.getByLabel("X axis").selectOption("time");
  const labels = () => page.locator(".plot canvas").evaluateAll((all) => all.flatMap(({ labels = [] }) => labels));
  await eventually(labels).toEqual(expect.arrayContaining([{ text: "1.7000001e+9", fits: true }]));
  await eventually(async () => (await labels()).filter(({ fits }) => !fits)).toEqual([]);
  const lanes = await page
    .locator(".plot .u-over")
    .evaluateAll((all) => all.map(({ style }) => [style.left, style.width]));
  expect(lanes).toEqual([lanes[0], lanes[0]]);
});

it("shows the icon of an EXE", async () => {
  const page = await dropped("a.exe", readSample("pe", "x64-resources.exe"));
  await eventually(() => page.locator(".icon img").evaluate((image) => image.naturalWidth)).toBe(16);
});

it("spells out bidi controls in the title and in labels", async () => {
  const archive = Buffer.alloc(2048);
  archive.write("a\u202egpj.exe");
  archive.write("        0", 148);
  archive.write("ustar\x0000", 257);
  archive.write(`${archive.reduce((sum, byte) => sum + byte).toString(8)}\0`.padStart(7, "0"), 148);
  const page = await dropped("b\u202egpj.tar", archive);
  expect(await page.title()).toBe("b\\u202egpj.tar – unbyte");
  expect(await page.getByRole("button", { name: "Save a\\u202egpj.exe" }).count()).toBe(1);
  expect(await page.locator("body").ariaSnapshot()).not.toContain("\u202e");
});
