import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratch } from "../support/command.js";
import { readSample } from "../support/samples.js";
import { cursorAt, download, enter, eventually, idle, startViewer, textOf } from "./view-support.js";

const { chosen } = await startViewer();

const GIB = 2 ** 30;

/** A file of zeros but for `pieces`, which takes next to no room on the disk. */
function sparse(name, size, pieces) {
  const path = join(scratch(), name);
  const file = openSync(path, "w");
  for (const [offset, bytes] of pieces) writeSync(file, bytes, 0, bytes.length, offset);
  ftruncateSync(file, size);
  closeSync(file);
  return path;
}

function tarHeader(name, size) {
  const header = Buffer.alloc(512);
  header.write(name);
  header.write(size.toString(8).padStart(11, "0"), 124);
  header.write("        0", 148);
  header.write("ustar\x0000", 257);
  header.write(`${header.reduce((sum, byte) => sum + byte).toString(8)}\0`.padStart(7, "0"), 148);
  return header;
}

it("shows the summary, fields and bytes of a 5 GiB tar, and saves the entry at its end", async () => {
  const end = 512 + 5 * GIB;
  const last = Buffer.concat([tarHeader("notes.txt", 4), Buffer.from("kept")]);
  const page = await chosen(
    sparse("a.tar", end + 2048, [
      [0, tarHeader("big.raw", 5 * GIB)],
      [end, last],
    ]),
  );
  await eventually(textOf(page, "#summary")).toContain("2 entries, 5.0 GiB");
  await idle(page);
  expect(String((await download(page, "Save notes.txt")).bytes)).toBe("kept");
  await enter(page, "Go to", end);
  await eventually(textOf(page, "#detail p")).toContain('name = "notes.txt"');
});

it("shows a 3 GiB WAV at once, and zooms into what is not drawn yet", async () => {
  // 16-bit mono at 65536 Hz. Its middle second is all 0x0101.
  const header = Buffer.from(
    "52494646240000c057415645666d7420100000000100010000000100000002000200100064617461000000c0",
    "hex",
  );
  const middle = [44 + 1.5 * GIB - 2 ** 16, Buffer.alloc(2 ** 17, 1)];
  const page = await chosen(sparse("a.wav", 44 + 3 * GIB, [[0, header], middle]));
  await eventually(textOf(page, "#summary")).toContain(String(1.5 * GIB));
  await eventually(textOf(page, "#tree")).toContain(`lenRiff${3 * GIB + 36}`);
  for (let i = 0; i < 16; i++) await page.locator(".plot").press("+");
  await eventually(async () => {
    await page.mouse.move(0, 0);
    await page.locator(".u-over").hover();
    return textOf(page, ".readout")();
  }).toMatch(/^257 +at Time \(s\) 1228[78]/);
});

it("shows the first rows and fields of a capture that is too large to hold, and turns the page", async () => {
  const sample = Buffer.from(readSample("pcap", "ethernet.pcap"));
  const query = sample.subarray(24, 24 + 16 + sample.readUInt32LE(32));
  const start = Buffer.concat([sample.subarray(0, 24), Buffer.alloc(query.length * 30_000, query)]);
  const page = await chosen(sparse("a.pcap", 3 * GIB, [[0, start]]));
  await eventually(textOf(page, "#preview .tools")).toContain("Rows 1 to 500 of 10000 so far");
  expect(await textOf(page, "#fields h2")()).toBe("Fields of the first 256.0 KiB");
  await page.getByRole("button", { name: "Next" }).click();
  await page.getByRole("button", { name: "501", exact: true }).click();
  // Its record's header, and those of Ethernet, IPv4 and UDP.
  await eventually(cursorAt(page)).toBe(24 + 500 * query.length + 16 + 14 + 20 + 8);
});

it("finds text past 4 GiB in an unknown file", async () => {
  const pieces = [
    [0, Buffer.from("ACMELOG1\x01")],
    [5 * GIB - 100, Buffer.from("needle")],
  ];
  const page = await chosen(sparse("a.acm", 5 * GIB, pieces));
  await page.getByLabel("Find").fill("needle");
  await page.getByRole("button", { name: "Backward" }).click();
  await eventually(cursorAt(page)).toBe(5 * GIB - 100);
});
