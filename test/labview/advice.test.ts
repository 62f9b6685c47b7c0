import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { descriptor, f32, f64, join, string, u16, u32, variant } from "../../scripts/samples/labview/layout.js";
import { parseLabview, streamLabview } from "../../src/labview/index.js";
import { suggestTypes } from "../../src/labview/internal.js";
import { failureOf } from "../support/errors.js";
import { collect, inChunks } from "../support/sources.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
let seed = 1;
/** Evenly from -1 to 1, and the same in every run. */
const random = () => (seed = (seed * 48271) % 2147483647) / 2 ** 30 - 1;
const wave = (count, from = 0) => times(count, (i) => 2.5 * Math.sin((from + i + 1) / 7));
const SIGNALS = {
  "a wave": wave(600),
  noise: times(600, () => random() + random() / 3),
  "a slow drift": times(600, (i) => 21 + i / 900 + random() / 70),
  "four channels": times(600, (i) => [0.01, 5, -3, 9][i % 4] + Math.sin(i / 40) / 3),
  "silence, then a wave": [...times(2000, () => 0), ...wave(600)],
};
const WRITERS = {
  f64: (values) => f64(values),
  f32: (values) => f32(values),
  i32: (values) => u32(...values.map((value) => Math.round(value * 1e5))),
  i16: (values) => u16(...values.map((value) => Math.round(value * 300))),
};
const little = (bytes, width) => Buffer.from(bytes)[`swap${8 * width}`]();
const stamp = (i) => u32(0, 3697679167 + i, 0x12345678 * (i % 7), 0);
const best = (...parts) => suggestTypes(join(parts))[0]?.options;
const sized = (type, more) => ({ type, byteOrder: "big", sizePrefix: true, ...more });
const messageOf = (bytes, options) => failureOf(() => parseLabview(join(bytes), options)).message;

describe.each(Object.entries(WRITERS))("samples of %s", (kind, write) => {
  const width = kind.slice(1) / 8;

  it.each(Object.entries(SIGNALS))("are told from their values, in either byte order: %s", (_, values) => {
    expect(best(write(values))).toEqual({ type: `${kind}[]`, byteOrder: "big", sizePrefix: false });
    expect(best(little(write(values), width))).toEqual({ type: `${kind}[]`, byteOrder: "little", sizePrefix: false });
  });

  it("are told from others of their width, behind sizes", () => {
    expect(best(u32(600), write(wave(600)))).toEqual(sized(`${kind}[]`));
    expect(best(little(u32(3, 20, 10), 4), little(write(wave(600)), width))).toEqual(
      sized(`${kind}[,,]`, { byteOrder: "little" }),
    );
  });

  it.each([1, 5, 100, 200 * width + 3])("are told in a file that lacks its last %d bytes", (cut) => {
    const blocks = join(times(4, (i) => [u32(4, 50), write(wave(200, 200 * i))]));
    expect(best(blocks.subarray(0, -cut))).toEqual(sized(`${kind}[,]`));
  });
});

it.each([
  ["{string, f32[]}", (i) => [string(`sweep ${i}`), u32(30), f32(wave(30, i))]],
  ["{timestamp, f64[]}", (i) => [stamp(i), u32(30), f64(wave(30, i))]],
  ["{timestamp, f32[,]}", (i) => [stamp(i), u32(2, 15), f32(wave(30, i))]],
  ["{timestamp, f64, f64[]}", (i) => [stamp(i), f64([0.001]), u32(30), f64(wave(30, i))]],
  ["{f64, f64[]}", (i) => [f64([3697679167.25 + i]), u32(30), f64(wave(30, i))]],
  ["{timestamp, f64}", (i) => [stamp(i), f64(wave(1, i))]],
  ["{timestamp, f32, f32, f32}", (i) => [stamp(i), f32([20 + i / 7, 1 / (i + 3), 5.1])]],
  [
    "waveform<f64>[]",
    (i) => [u32(1), stamp(i), f64([0.01]), u32(30), f64(wave(30)), "00".repeat(9), variant([descriptor(0)], "")],
  ],
  ["string", (i) => string(`line number ${i}`)],
  ["f64[]", (i) => (i % 3 === 1 ? u32(0) : [u32(5), f64(wave(5, i))])],
])("suggests %s, which reads every record", (type, record) => {
  const bytes = join(times(21, record));
  expect(best(bytes)).toEqual(sized(type));
  expect(parseLabview(bytes, best(bytes))).toMatchObject({ recordCount: 21, warnings: [] });
});

it("does not let the zeros of whole numbers pass for empty arrays", () => {
  const whole = times(12, (i) => 10 * i);
  for (const bytes of [join(u32(2, 6), f64(whole)), join(little(u32(2, 6), 4), little(f64(whole), 8))]) {
    expect(suggestTypes(bytes).map(({ options }) => options.type)).toEqual(["f64[,]"]);
  }
  expect(best(little(f64(times(300, (i) => i)), 8))).toEqual({ type: "f64[]", byteOrder: "little", sizePrefix: false });
});

it("offers the samples of one array that is cut short", () => {
  const [{ options, fit, first }] = suggestTypes(join(u32(1000), f64(times(300, (i) => 0.1 + i / 3))));
  expect([options, first]).toEqual([sized("f64[]", { sizePrefix: false, skip: 4 }), [0.1, 0.433333, 0.766667, 1.1]]);
  expect(fit).toContain("cut short");
});

it("suggests nothing for zeros or noise", () => {
  expect(suggestTypes(new Uint8Array(4096))).toEqual([]);
  expect(messageOf(Uint8Array.from(times(4096, () => random() * 2 ** 20)))).toContain("No common type fits");
});

it("gives the flags and the first values in its error", () => {
  expect(failureOf(() => parseLabview(join(little(u32(3), 4), little(f64([1.1, 2.2, 3.3]), 8))))).toMatchObject({
    code: "ambiguous",
    message: expect.stringContaining(
      '--type "f64[]" --byte-order little (its sizes fit exactly; first values 1.1, 2.2, 3.3)',
    ),
  });
});

it("says the same from a stream, of a file that is longer than what it looks at first", async () => {
  const bytes = join(times(9, () => [u32(5000), f64(wave(5000))]));
  await expect(streamLabview(inChunks(bytes, 4099))).rejects.toThrow(messageOf(bytes));
  expect(messageOf(bytes)).toContain('"f64[]" (its sizes fit exactly');
});

describe("text and then binary", () => {
  const lines = (count) => Buffer.from(`${times(count, (i) => `setting${i}=${5 * i}\r\n`).join("")}END\r\n`);

  it.each([
    ["sizes", lines(2), [u32(300), f32(wave(300))], sized("f32[]")],
    ["a long header", lines(3000), [u32(300), f32(wave(300))], sized("f32[]")],
    ["bare samples", lines(50), f64(wave(300)), sized("f64[]", { sizePrefix: false })],
    [
      "a size that prints",
      lines(3),
      [little(u32(65), 4), little(f64(wave(65)), 8)],
      sized("f64[]", { byteOrder: "little" }),
    ],
    [
      "zeros that fill the header",
      Buffer.concat([lines(9)], 512),
      f32(wave(300)),
      sized("f32[]", { sizePrefix: false }),
    ],
    ["a header of XML", Buffer.from('<?xml version="1.0"?>\n<run/>\n'), [u32(300), f32(wave(300))], sized("f32[]")],
  ])("is told where the text ends: %s", (_, head, data, options) => {
    expect(best(head, data)).toEqual({ ...options, skip: head.length });
    expect(messageOf([head, data])).toContain(`the text ends at offset ${head.length}`);
  });

  it("is told so when a type is given too", () => {
    const bytes = [lines(50), u32(300), f32(wave(300))];
    expect(messageOf(bytes, { type: "f32[]" })).toContain(`--skip ${lines(50).length}`);
    expect(parseLabview(join(bytes), { type: "f32" }).warnings[0].message).toContain('after "END\\r\\n"');
  });
});

describe("with a type", () => {
  const TEXT = Buffer.from(
    wave(40)
      .map((value, i) => `${i}\t${value.toFixed(3)}\r\n`)
      .join(""),
  );
  const bare = { type: "i16[]", sizePrefix: false };

  it("text is not passed off as samples, in one call or in a stream", async () => {
    const stream = await streamLabview(inChunks(TEXT, 7), bare);
    for (const { warnings } of [parseLabview(TEXT, bare), stream]) expect(warnings[0].message).toContain("is text");
    expect(messageOf(TEXT, { type: "f64[]" })).toContain("is text");
  });

  it("unless it is read as a string, or skip says that it was looked at", () => {
    expect(parseLabview(TEXT, { type: "string", sizePrefix: false }).warnings).toEqual([]);
    expect(parseLabview(TEXT, { type: "u8", skip: 0 }).warnings).toEqual([]);
  });

  it("samples that happen to print draw no warning", () => {
    expect(parseLabview(f64(times(99, () => 19.2)), { type: "f64" }).warnings).toEqual([]);
    expect(parseLabview(little(u16(...times(99, (i) => 40 + (i % 30))), 2), bare).warnings).toEqual([]);
  });

  it("gzip is named by the one call, and taken off by the stream", async () => {
    const packed = gzipSync(u16(1, 2, 3));
    expect(messageOf(packed, bare)).toContain("gzip");
    expect(await collect((await streamLabview(inChunks(packed, 5), bare)).records)).toEqual([Int16Array.of(1, 2, 3)]);
  });

  it("floats in the wrong byte order draw a warning", () => {
    const read = (byteOrder) => parseLabview(little(f64(wave(99)), 8), { type: "f64[]", sizePrefix: false, byteOrder });
    expect(read("big").warnings[0].message).toContain("--byte-order little");
    expect(read("little").warnings).toEqual([]);
  });
});
