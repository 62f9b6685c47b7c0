import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratch } from "../support/command.js";
import { startWatching } from "../support/watching.js";
import { cursorAt, download, downloadsOf, drop, enter, eventually, idle, startViewer, textOf } from "./view-support.js";

const { open, dropped } = await startViewer();

const ksyWith = (last) => `meta: { id: log, endian: be }
seq:
  - { id: gains, type: u1, repeat: expr, repeat-expr: 2 }
  - { id: records, type: record, repeat: eos }
types:
  record:
    seq:
      - { id: time, type: u2 }
      - ${last}
`;
const COUNT = 1000;
const LOG = Buffer.from([7, 9, ...Array.from({ length: COUNT }, (_, i) => [i >> 8, i & 255, 255]).flat()]);

async function watched(ksy) {
  const cwd = scratch({ "a.bin": LOG, "log.ksy": ksy });
  const page = await open(await startWatching(["a.bin", "--ksy", "log.ksy"], cwd));
  return { page, save: (text) => writeFileSync(join(cwd, "log.ksy"), text) };
}

it("shows each save with the same fields open and the same place, and a mistake above the last good reading", async () => {
  const { page, save } = await watched(ksyWith("{ id: level, type: u1 }"));
  await idle(page);
  await page.locator("#tree").getByText("gains").click();
  await enter(page, "Go to", 2 + 3 * 700 + 2);
  await eventually(textOf(page, "#detail p")).toBe("records[700].level = 255 (0xFF)");
  const scrolled = await page.evaluate("scrollY");

  save(ksyWith("{ id: level, type: s1 }"));
  await eventually(textOf(page, "#detail p")).toBe("records[700].level = -1 (0xFF)");
  await idle(page);
  expect(await page.locator("#tree > li").first().getAttribute("aria-expanded")).toBe("false");
  expect([await cursorAt(page)(), await page.evaluate("scrollY")]).toEqual([2104, scrolled]);

  save(ksyWith("{ id: level, type: s3 }"));
  await eventually(textOf(page, "#mistake p")).toMatch(/^log\.ksy:9:\d+: .*s3/);
  expect(await page.locator("#mistake code").textContent()).toBe("9 |       - { id: level, type: s3 }");
  expect(await textOf(page, "#detail p")()).toBe("records[700].level = -1 (0xFF)");

  save(ksyWith("{ id: flags, type: u1 }"));
  await eventually(textOf(page, "#detail p")).toBe("records[700].flags = 255 (0xFF)");
  expect(await page.locator("#mistake").isVisible()).toBe(false);
});

it("shows the bytes under a mistake that is there from the start", async () => {
  const { page } = await watched("meta: [");
  await eventually(textOf(page, "#mistake p")).toMatch(/^log\.ksy:1:/);
  await eventually(textOf(page, "#hex .digits")).toMatch(/^0709/);
});

it("plots and hands back the longest list, or the one that is chosen", async () => {
  const { page } = await watched(ksyWith("{ id: level, type: s1 }"));
  const series = () => page.locator("#preview .series").allTextContents();
  await eventually(series).toEqual(["time", "level"]);
  await eventually(downloadsOf(page)).toEqual(["CSV", "NPY", "JSON"]);
  expect(await textOf(page, "#command")()).toBe("unbyte export a.bin --ksy log.ksy --field records --to csv -o a.csv");
  const rows = Array.from({ length: COUNT }, (_, i) => `${i},-1\n`);
  expect(String((await download(page, "CSV")).bytes)).toBe(`time,level\n${rows.join("")}`);
  await page.getByLabel("X axis").selectOption("time");
  await eventually(series).toEqual(["level"]);
  await enter(page, "Field", "gains");
  await eventually(series).toEqual(["gains"]);
  expect(JSON.parse(String((await download(page, "JSON")).bytes))).toEqual([7, 9]);
});

it("tells the command to someone who drops a description, and keeps the file", async () => {
  const page = await dropped("my run.bin", LOG);
  await drop(page, "log.ksy", ksyWith(""));
  expect(await textOf(page, "#advice code")()).toBe('unbyte view "my run.bin" --ksy log.ksy --watch');
  expect(await textOf(page, "h1")()).toBe("my run.bin");
});
