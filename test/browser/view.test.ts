import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { readSample, samplePath } from "../support/samples.js";
import { drop, enter, eventually, idle, startViewer, textOf } from "./view-support.js";

const { view, dropped } = await startViewer();

const marked = (page) => () => page.locator("#hex .digits .marked").allTextContents();
const selected = (page) => textOf(page, "#detail strong");
const cursor = (page) => textOf(page, "#hex .digits .cursor");

function repeatedRing(count) {
  const bytes = Buffer.alloc(84 + 50 * count).fill(readSample("stl", "ring.stl").subarray(84), 84);
  bytes.writeUInt32LE(count, 80);
  return bytes;
}

it("shows the summary, preview and fields of each format that is dropped on it", async () => {
  const page = await view();
  const [capture] = readdirSync(dirname(samplePath("pcap", "any"))).filter((name) => name.endsWith(".pcap"));
  for (const [format, file, summary, preview] of [
    ["bmp", "rgb24.bmp", "BMP", "canvas.picture"],
    ["bmp", "embedded-jpeg.bmp", "JPEG", "img.picture"],
    ["pe", "x64-app.exe", "PE32+", "tr:has-text('.text') .bar"],
    ["tar", "notes.tar.gz", "gzip", "tr:has-text('file') .bar"],
    ["wav", "pcm16-stereo.wav", "8000 Hz", "figure:has-text('ch2') canvas"],
    ["ihex", "gaps.hex", "3 segments", "tr:has-text('0x08000200') .bar"],
    ["labview", "sweeps.DAT", "5 records", "figure:has-text('empty array') canvas"],
    ["stl", "ring.stl", "120 triangles", "canvas.mesh"],
    ["dns", "mail.dns", "NOERROR", "td:has-text('→ 0xC')"],
    ["pcap", capture, "DNS messages", "td:has-text('NOERROR')"],
  ]) {
    await drop(page, file, readSample(format, file));
    await page.locator(`#preview ${preview}`).first().waitFor();
    expect(await page.locator("#summary").textContent(), file).toContain(summary);
    expect(await page.getByRole("treeitem").count(), file).toBeGreaterThan(0);
    expect(await page.locator("#status").textContent(), file).toBe("");
  }
});

it.each(["xz", "zst", "bz2"])("reads a file under .%s that is chosen with the input", async (extension) => {
  const page = await view();
  const file = readdirSync(dirname(samplePath("compressed", "any"))).find((name) => name.endsWith(`.tar.${extension}`));
  await page.setInputFiles("input[type=file]", samplePath("compressed", file));
  await eventually(textOf(page, "#summary")).toMatch(/tar archive, compressed with .*\d+ entr/);
  expect(await page.locator("#bytes h2").textContent()).toBe("Bytes, after decoding");
});

it("links the tree and the bytes both ways, with the description's doc", async () => {
  const page = await view(["ring.stl"], { "ring.stl": readSample("stl", "ring.stl") });
  await page.getByText("numTriangles").first().click();
  await eventually(marked(page)).toEqual(["78", "00", "00", "00"]);
  expect(await page.locator("#detail").textContent()).toMatch(/= 120 .*little-endian.*writers that cannot seek/);
  await page.locator('#hex .digits [data-at="151"]').click();
  expect(await selected(page)()).toBe("body.triangles[1].vertices[0].y");
  expect(await page.locator("#tree [aria-selected=true] .name").textContent()).toBe("y");
});

it("tints each field, labels items, and puts computed values last", async () => {
  const page = await dropped("a.wav", readSample("wav", "pcm16-stereo.wav"));
  await eventually(() => page.locator("#hex .digits [class*=tint]").count()).toBe(20 * 16);
  const tintAt = (at) => page.locator(`#hex .digits [data-at="${at}"]`).getAttribute("class");
  expect([(await tintAt(20)) === (await tintAt(21)), (await tintAt(21)) === (await tintAt(22))]).toEqual([true, false]);
  expect(await page.locator("#tree .label").allTextContents()).toEqual(["fmt", "LIST", "data"]);
  await drop(page, "a.exe", readSample("pe", "x64-app.exe"));
  const kinds = await page
    .locator("#tree > li > div")
    .evaluateAll((rows) => rows.map((row) => row.className || "stored"));
  expect(kinds.join(" ")).toMatch(/^(stored )+(computed ?)+$/);
});

it("opens a long list on demand, from its last row or from its bytes", async () => {
  const page = await dropped("long.stl", repeatedRing(50_000));
  await page.getByText("triangles", { exact: true }).click();
  await page.getByText("… 49900 more").click();
  await page.getByText("… 49800 more").waitFor();
  await enter(page, "Go to", 84 + 50 * 40_000 + 16);
  await eventually(selected(page)).toBe("body.triangles[40000].vertices[0].y");
  await page.locator("#hex").press("End");
  await eventually(selected(page)).toBe("body.triangles[49999].attribute");
});

it("works by keyboard alone", async () => {
  const page = await view(["ring.stl"], { "ring.stl": readSample("stl", "ring.stl") });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (selector) => {
    for (let i = 0; i < 30 && (await page.locator(`${selector}:focus`).count()) === 0; i++) await press("Tab");
  };
  const picture = () => page.locator("canvas.mesh").evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  await tabTo("canvas.mesh");
  await press("ArrowDown");
  await eventually(async () => (await picture()) === before).toBe(false);
  await tabTo("[role=treeitem]");
  await press("ArrowDown");
  expect(await selected(page)()).toBe("numTriangles");
  await tabTo("[name=offset]");
  await page.keyboard.type("0x54\n");
  await press("ArrowDown");
  expect(await selected(page)()).toBe("body.triangles[0].vertices[0].y");
  await press("Enter", "ArrowLeft");
  expect([await selected(page)(), (await marked(page)()).length]).toEqual(["body.triangles[0].vertices[0]", 12]);
});

it("zooms an image", async () => {
  const page = await dropped("a.bmp", readSample("bmp", "rgb24.bmp"));
  const width = async () => (await page.locator(".picture").boundingBox()).width;
  await eventually(width).toBeGreaterThan(200);
  const fitted = await width();
  await page.getByRole("button", { name: "Zoom out" }).click();
  expect(await width()).toBe(fitted / 2);
});

it.each([
  ["light", "rgb(244, 245, 247)"],
  ["dark", "rgb(18, 21, 27)"],
])("follows the %s scheme, and fits a narrow window", async (colorScheme, background) => {
  const page = await dropped("a.dat", readSample("labview", "waveforms.dat"), {
    colorScheme,
    viewport: { width: 375, height: 700 },
  });
  await page.locator(".plot canvas").first().waitFor();
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe(background);
  await eventually(() => page.evaluate("document.documentElement.scrollWidth")).toBe(375);
});

it("keeps names from a file as text, and has a policy that refuses all else", async () => {
  const name = `</script><b id="x">&amp;'<!--`;
  const page = await view(["<i>{{style}}.stl"], {
    "<i>{{style}}.stl": `solid ${name}\x1b!\nendsolid\nsolid ${name}\n`,
  });
  await eventually(textOf(page, "#summary")).toContain(`${name}\\x1b!`);
  expect(await page.locator("b, i").count()).toBe(0);
  expect(await page.locator("h1").textContent()).toBe("<i>{{style}}.stl");
  expect(await page.locator("#tree").textContent()).toContain("</script><b");
  expect(await page.locator("#faults").textContent()).toContain("has no endsolid");
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toMatch(
    /^default-src 'none'; script-src 'sha256-[^']+' 'wasm-unsafe-eval'; style-src 'sha256-[^']+';/,
  );
});

it("shows the error of a damaged file and what was read, and goes to its offset", async () => {
  const page = await view(["cut.stl"], { "cut.stl": readSample("stl", "ring.stl").subarray(0, 1000) }, { status: 1 });
  await page.locator("#faults button").click();
  await eventually(() => page.locator("#hex .digits .cursor").getAttribute("data-at")).toBe("984");
  expect(await page.locator("#tree").textContent()).toContain("numTriangles120");
});

it("holds an excerpt of a 50 MB file, reaches its end, and says what is left out", async () => {
  const big = repeatedRing(1_000_000);
  const page = await view(["big.stl"], { "big.stl": big.fill(0xab, big.length - 1) });
  expect([
    page.bytes < 8e6,
    await page.locator("#excerpt").isVisible(),
    await page.locator(".mesh").isVisible(),
  ]).toEqual([true, true, true]);
  await page.locator("#hex").press("End");
  await eventually(cursor(page)).toBe("AB");
  await enter(page, "Go to", 25_000_000);
  await eventually(cursor(page)).toBe("··");
});

it("reads dropped files by a description of the user's, with its labels", async () => {
  const ksy = `
meta: { id: pets }
seq:
  - { id: pets, type: pet, repeat: eos }
types:
  pet:
    -webide-representation: "{name}"
    seq:
      - { id: name, type: strz, encoding: ASCII }
`;
  const page = await view(["a.bin", "--ksy", "pets.ksy"], { "pets.ksy": ksy, "a.bin": "rex\0tom\0" });
  const labels = () => page.locator("#tree .label").allTextContents();
  await eventually(labels).toEqual(["rex", "tom"]);
  await drop(page, "b.bin", "ada\0cut");
  await idle(page);
  expect([(await labels())[0], await page.locator("#faults").textContent()]).toEqual([
    "ada",
    expect.stringContaining("pets[1].name"),
  ]);
});

it("shows the decompressed bytes of an unknown file under gzip", async () => {
  const page = await dropped("a.gz", gzipSync("ACMELOG1\x01\x02\x03"));
  await eventually(textOf(page, "#hex .chars")).toBe("ACMELOG1···");
});

it("marks the fields of a reassembled message, and points at no bytes for them, under gzip too", async () => {
  const capture = readSample("pcap", "fragments.pcap");
  for (const bytes of [capture, gzipSync(capture)]) {
    const page = await dropped("a.pcap", bytes);
    await page.locator("#tree > li:has(.tag)", { hasText: "dns[0]" }).click();
    await eventually(marked(page)).toEqual([]);
    expect(await textOf(page, "#detail .faint")()).toContain("decoded or put together");
    await page.getByText("signature", { exact: true }).click();
    await eventually(marked(page)).toEqual(["D4", "C3", "B2", "A1"]);
  }
});

it("gives no link for an offset in the compressed file, or in data that a description decodes", async () => {
  const wrongSum = gzipSync(readSample("stl", "ring.stl"));
  wrongSum[wrongSum.length - 8] ^= 1;
  const ksy = `
meta: { id: packed }
seq: [{ id: body, size-eos: true, process: zlib, type: inner }]
types: { inner: { seq: [{ id: a, type: u1 }, { id: b, size: 9 }] } }`;
  const files = { "p.ksy": ksy, "a.bin": deflateSync("abc") };
  for (const [page, within] of [
    [await dropped("a.stl.gz", wrongSum), "0x0 of the compressed file"],
    [await view(["a.bin", "--ksy", "p.ksy"], files, { status: 1 }), "0x1 of decoded data"],
  ]) {
    await eventually(textOf(page, "#faults li")).toContain(within);
    expect(await page.locator("#faults button").count()).toBe(0);
  }
});
