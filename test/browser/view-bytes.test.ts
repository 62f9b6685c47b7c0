import { describe, expect, it } from "vitest";
import { cursorAt, download, enter, eventually, idle, startViewer, textOf } from "./view-support.js";

/** A header of 16 bytes, and records of 13 that each begin 5A A5 and go on with their number, as a big-endian float. */
function logOf(count) {
  const bytes = Buffer.alloc(16 + 13 * count);
  bytes.write("ACMELOG1");
  bytes.writeUInt32LE(1_700_000_000, 8);
  for (let i = 0; i < count; i++) {
    bytes.writeUInt16BE(0x5aa5, 16 + 13 * i);
    bytes.writeFloatBE(i + 0.5, 18 + 13 * i);
  }
  return bytes;
}

const LOG = logOf(1000);
const viewers = { Chromium: await startViewer("Chromium"), Firefox: await startViewer("Firefox") };

describe.each(Object.keys(viewers))("in %s", (browser) => {
  const { dropped } = viewers[browser];
  const byte = (page, at) => page.locator(`#hex .digits [data-at="${at}"]`);
  const valuesAs = (page, name) => () => page.locator(`#values tr:has(th:text-is("${name}")) td`).allTextContents();

  it("opens an unknown file on its bytes, with a quiet note and the values at the cursor", async () => {
    const page = await dropped("a.acm", LOG);
    expect(await page.locator("#faults").isVisible()).toBe(false);
    expect(await page.locator("#unknown").textContent()).toContain("is not any of the formats read");
    await byte(page, 8).click();
    await eventually(valuesAs(page, "u32")).toEqual(["1700000000", String(LOG.readUInt32BE(8))]);
    // As `date -u -d @1700000000` prints it.
    expect((await valuesAs(page, "Unix s")())[0]).toBe("2023-11-14 22:13:20");
    expect(await page.locator("#detail").textContent()).toBe("");
  });

  it("finds text, hex and a number, both ways", async () => {
    const page = await dropped("a.acm", LOG);
    await enter(page, "Find", "LOG");
    await eventually(cursorAt(page)).toBe(4);
    await page.getByLabel("Look for").selectOption("f32be");
    await enter(page, "Find", "900.5");
    await eventually(cursorAt(page)).toBe(18 + 13 * 900);
    await page.getByLabel("Look for").selectOption("hex");
    await page.getByLabel("Find").fill("5a a5");
    for (const record of [901, 902]) {
      await page.keyboard.press("Enter");
      await eventually(cursorAt(page)).toBe(16 + 13 * record);
    }
    await page.getByRole("button", { name: "Backward" }).click();
    await eventually(cursorAt(page)).toBe(16 + 13 * 901);
    await enter(page, "Find", "5a a");
    await eventually(textOf(page, "#found")).toContain("pairs of hex digits");
  });

  it("lines records up at any number of bytes a row, and goes to an offset in hex", async () => {
    const page = await dropped("a.acm", LOG);
    await enter(page, "Bytes per row", 13);
    await enter(page, "Go to", "1A0");
    await eventually(cursorAt(page)).toBe(416);
    expect(await page.locator("#hex .digits > :nth-child(4)").allTextContents()).toEqual(Array(20).fill("5A"));
    await enter(page, "Bytes per row", 1300);
    await page.locator("#hex").press("ArrowDown");
    await eventually(cursorAt(page)).toBe(416 + 1300);
  });

  it("saves and copies a range that is dragged over, or selected by keys", async () => {
    const page = await dropped("a.acm", LOG);
    await byte(page, 20).hover();
    await page.mouse.down();
    await byte(page, 3).hover();
    await page.mouse.up();
    expect((await download(page, "Save")).bytes).toEqual(LOG.subarray(3, 21));
    await byte(page, 0).click();
    for (const key of ["Shift+ArrowRight", "Shift+ArrowRight", "Control+c"]) await page.keyboard.press(key);
    await eventually(textOf(page, "#range output")).toBe("Copied 3 bytes");
    await page.getByLabel("Find").press("Control+v");
    await eventually(() => page.getByLabel("Find").inputValue()).toBe("41 43 4D");
  });

  it("plots a range as a chosen type", async () => {
    const ramp = Buffer.from(Int16Array.from({ length: 101 }, (_, i) => -3 * i).buffer).swap16();
    const page = await dropped("a.acm", Buffer.concat([Buffer.from("ACM"), ramp, LOG]));
    await enter(page, "From", 3);
    await enter(page, "Length", 202);
    await page.getByLabel("Plot as").selectOption("i16be");
    await eventually(textOf(page, "#numbers .series")).toBe("i16be from 0x3");
    await idle(page);
    await eventually(async () => {
      await page.locator("#numbers .u-over").hover();
      return textOf(page, "#numbers .readout")();
    }).toMatch(/^-150 +at Index 50$/);
  });

  it("opens a headerless file on its suggestions, each with a plot", async () => {
    const bytes = Buffer.alloc(4 + 8 * 50);
    bytes.writeInt32LE(50);
    for (let i = 0; i < 50; i++) bytes.writeDoubleLE(20 + i / 4, 4 + 8 * i);
    const page = await dropped("run.dat", bytes);
    const points = await page.locator("#choices label:has-text('f64[], little') polyline").getAttribute("points");
    expect(points).toMatch(/^0,1.000 .* 49,0.000$/);
    expect(await page.locator("#faults").isVisible()).toBe(false);
  });
});
