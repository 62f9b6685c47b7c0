import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { scratch, unbyte } from "../support/command.js";
import { readSample } from "../support/samples.js";
import { startChromium } from "./chromium.js";

const open = await startChromium();

async function view(name, bytes, { flags = [], status = 0, ...options } = {}) {
  const cwd = scratch({ [name]: bytes });
  expect(unbyte(["view", name, "-o", "page.html", ...flags], { cwd }).status).toBe(status);
  const path = join(cwd, "page.html");
  return Object.assign(await open(pathToFileURL(path).href, options), { bytes: statSync(path).size });
}

const marked = (page) => page.locator("#hex .digits .marked").allTextContents();
const selected = (page) => page.locator("#detail strong").textContent();

it.each([
  ["bmp", "rgb24.bmp", "img.picture"],
  ["bmp", "embedded-jpeg.bmp", "img.picture"],
  ["pe", "x64-app.exe", "tr:has-text('.text') .bar"],
  ["tar", "notes.tar.gz", "tr:has-text('file') .bar"],
  ["wav", "pcm16-stereo.wav", "figure:nth-of-type(2) svg"],
  ["ihex", "gaps.hex", "tr:has-text('0x08000200') .bar"],
  ["labview", "sweeps.DAT", "figure:has-text('160 values') svg"],
  ["stl", "ring.stl", ".turntable img"],
  ["dns", "mail.dns", "td:has-text('→ 0xC')"],
])("shows the summary, preview and fields of %s/%s", async (format, file, preview) => {
  const page = await view(file, readSample(format, file));
  expect(await page.locator(`#preview ${preview}`).first().isVisible()).toBe(true);
  expect(await page.locator("img").evaluateAll((images) => images.every((image) => image.naturalWidth > 0))).toBe(true);
  expect(await page.locator("#summary").textContent()).toMatch(new RegExp(format.replace("ihex", "HEX"), "i"));
  expect(await page.getByRole("treeitem").count()).toBeGreaterThan(2);
});

it("links the tree and the bytes both ways, with the description's doc", async () => {
  const page = await view("ring.stl", readSample("stl", "ring.stl"));
  await page.getByText("numTriangles").first().click();
  expect(await marked(page)).toEqual(["78", "00", "00", "00"]);
  expect(await page.locator("#detail").textContent()).toMatch(/= 120 .*little-endian.*writers that cannot seek/);
  await page.locator('#hex .digits [data-at="151"]').click();
  expect(await selected(page)).toBe("body.triangles[1].vertices[0].y");
  expect(await page.locator("#tree [aria-selected=true] .name").textContent()).toBe("y");
});

it("works by keyboard alone", async () => {
  const page = await view("ring.stl", readSample("stl", "ring.stl"));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "Tab", "ArrowRight");
  expect(await page.locator(".turntable img:visible").getAttribute("alt")).toMatch(/view 2$/);
  await press("Tab", "ArrowDown");
  expect(await selected(page)).toBe("numTriangles");
  await press("Tab");
  await page.keyboard.type("0x54\n");
  await press("ArrowDown");
  expect(await selected(page)).toBe("body.triangles[0].vertices[0].y");
  await press("Enter", "ArrowLeft");
  expect([await selected(page), (await marked(page)).length]).toEqual(["body.triangles[0].vertices[0]", 12]);
});

it.each([
  ["light", "rgb(244, 245, 247)"],
  ["dark", "rgb(18, 21, 27)"],
])("follows the %s scheme", async (colorScheme, background) => {
  const page = await view("gaps.hex", readSample("ihex", "gaps.hex"), { colorScheme });
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe(background);
});

it("keeps names from a file as text", async () => {
  const name = `</script><b id="x">&amp;'<!--`;
  const page = await view("<i>.stl", `solid ${name}\x1b!\nendsolid\nsolid ${name}\n`);
  expect(await page.locator("b, i").count()).toBe(0);
  expect(await page.locator("h1").textContent()).toBe("<i>.stl");
  expect(await page.locator("#summary").textContent()).toContain(`${name}\\x1b!`);
  expect(await page.locator("#tree").textContent()).toContain("</script><b");
  expect(await page.locator("#faults").textContent()).toContain("has no endsolid");
});

it("shows the error of a damaged file, and goes to its offset", async () => {
  const page = await view("cut.stl", readSample("stl", "ring.stl").subarray(0, 1000), { status: 1 });
  await page.locator("#faults button").click();
  expect(await page.locator("#hex .digits .cursor").getAttribute("data-at")).toBe("984");
});

it("stays small for a 50 MB file, reaches its end, and says what is left out", async () => {
  const ring = readSample("stl", "ring.stl");
  const big = Buffer.alloc(84 + 50 * 1_000_000).fill(ring.subarray(84), 84);
  big.writeUInt32LE(1_000_000, 80);
  const page = await view("big.stl", big.fill(0xab, big.length - 1));
  expect([page.bytes < 4e6, (await page.locator("*").count()) < 2000]).toEqual([true, true]);
  expect(await page.locator("#bytes .left-out").textContent()).toContain("left out");
  await page.locator("#hex").press("End");
  expect(await page.locator("#hex .digits .cursor").textContent()).toBe("AB");
  await page.getByLabel("Go to").fill("25000000");
  await page.keyboard.press("Enter");
  expect(await page.locator("#hex .digits .cursor").textContent()).toBe("··");
});
