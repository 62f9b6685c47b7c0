import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chunk, fmt, header, integers, join, riff } from "../../scripts/samples/wav/riff.js";
import { parseWav } from "../../src/wav/index.js";
import { failureOf } from "../support/errors.js";
import { readSample, samplesOf } from "../support/samples.js";

const read = (format, ...data) => parseWav(riff(format, chunk("data", ...data)), { strict: true });
const lists = (planes) => planes.map((plane) => [...plane]);
const big = (width, ...values) => join(...values.map((value) => integers(width, value).reverse()));
const PLAIN_GUID = Buffer.from("00001000800000aa00389b71", "hex");
const extension = (tag, guid = PLAIN_GUID) => join(integers(2, 22, 20), integers(4, 0x33, tag), guid);

function rifx({ tag = 1, channels = 1, bits }, data, more = "") {
  const align = channels * Math.ceil(bits / 8);
  const format = join(big(2, tag, channels), big(4, 8000, 8000 * align), big(2, align, bits), more);
  return join("RIFX", big(4, 0), "WAVEfmt ", big(4, format.length), format, "data", big(4, data.length), data);
}

describe("integers", () => {
  it("reads 8 bits as unsigned", () => {
    const audio = read(fmt({ bits: 8 }), Buffer.of(0, 128, 255));
    expect(audio.samples()).toEqual([Uint8Array.of(0, 128, 255)]);
    expect(lists(audio.toFloat32())).toEqual([[-1, 0, 127 / 128]]);
  });

  it.each([2, 3, 4, 5, 6, 7, 8])("reads %i bytes exactly, in either order and any number of channels", (width) => {
    const most = 2n ** BigInt(8 * width - 1);
    const pattern = fc.array(fc.bigInt(-most, most - 1n), { minLength: 7, maxLength: 11 });
    const property = fc.property(pattern, fc.integer({ min: 1, max: 5 }), fc.nat(300), (values, channels, frames) => {
      const all = Array.from({ length: channels * frames }, (_, i) => values[i % values.length]);
      const planes = Array.from({ length: channels }, (_, channel) => all.filter((_, i) => i % channels === channel));
      const format = { channels, bits: 8 * width };
      for (const audio of [read(fmt(format), integers(width, ...all)), parseWav(rifx(format, big(width, ...all)))]) {
        expect(lists(audio.samples()).join(";")).toBe(planes.join(";"));
        const floats = planes.map((plane) => plane.map((value) => Math.fround(Number(value) / Number(most))));
        expect(lists(audio.toFloat32()).join(";")).toBe(floats.join(";"));
      }
    });
    fc.assert(property, { seed: width, numRuns: 12, examples: [[[-most, most - 1n, -1n, 0n, 1n], 2, 255]] });
  });

  it("gives the narrowest array that holds each width", () => {
    const types = [8, 12, 24, 32, 36].map((bits) => read(fmt({ bits })).samples()[0].constructor);
    expect(types).toEqual([Uint8Array, Int16Array, Int32Array, Int32Array, BigInt64Array]);
  });

  it("scales an odd width by its container, and masks nothing", () => {
    expect(lists(read(fmt({ bits: 20 }), integers(3, 0x40000f)).toFloat32())).toEqual([[0x40000f / 2 ** 23]]);
  });

  it("goes by channels and bits when the block align is wrong", () => {
    const audio = parseWav(riff(fmt({ channels: 2, align: 2 }), chunk("data", integers(2, 1, 2, 3, 4))));
    expect(lists(audio.samples())).toEqual([
      [1, 3],
      [2, 4],
    ]);
    expect(audio.warnings).toMatchObject([{ message: "the block align is 2, but a frame takes 4 bytes", offset: 20 }]);
  });
});

describe.each([
  ["8 bits", { bits: 8 }, (bytes, i) => (bytes[i] - 128) / 128],
  ["16 bits", { bits: 16 }, (bytes, i) => bytes.readInt16LE(2 * i) / 2 ** 15],
  ["24 bits", { bits: 24 }, (bytes, i) => bytes.readIntLE(3 * i, 3) / 2 ** 23],
  ["32 bits", { bits: 32 }, (bytes, i) => bytes.readInt32LE(4 * i) / 2 ** 31],
  ["singles", { tag: 3, bits: 32 }, (bytes, i) => bytes.readFloatLE(4 * i)],
  ["doubles", { tag: 3, bits: 64 }, (bytes, i) => bytes.readDoubleLE(8 * i)],
])("a long recording of %s", (_, format, sampleOf) => {
  it.each([1, 2, 3, 6, 8, 301])("is split into %i channels, at an odd address", (channels) => {
    const frames = 4 * Math.ceil(20_000 / channels) + 3;
    const data = Buffer.alloc((frames * channels * format.bits) / 8);
    // No byte makes a float NaN.
    for (let i = 0; i < data.length; i++) data[i] = (Math.imul(i * i, 0x9e3779b1) >>> 24) & 0xbf;
    const planes = parseWav(join("x", riff(fmt({ ...format, channels }), chunk("data", data))).subarray(1)).toFloat32();
    const wrongIn = (plane, channel) =>
      plane.findIndex((v, i) => v !== Math.fround(sampleOf(data, i * channels + channel)));
    expect(planes.map((plane, channel) => [plane.length, wrongIn(plane, channel)])).toEqual(
      Array(channels).fill([frames, -1]),
    );
  });
});

describe("toFloat32({ into })", () => {
  const audio = read(fmt({ channels: 2 }), integers(2, 16384, -16384, 0, 8192, -32768, 4096));

  it("fills and returns the caller's arrays, and nothing beside them", () => {
    const memory = new Float32Array(9).fill(7);
    const into = [memory.subarray(1, 4), memory.subarray(5, 8)];
    expect(audio.toFloat32({ into })).toBe(into);
    expect([...memory]).toEqual([7, 0.5, 0, -1, 7, -0.5, 0.25, 0.125, 7]);
  });

  it.each(samplesOf("wav").filter(({ file }) => file !== "gsm.wav"))("leaves no old value for $file", ({ bytes }) => {
    const sample = parseWav(bytes);
    const into = Array.from({ length: sample.channels }, () => new Float32Array(sample.frames).fill(7));
    expect(sample.toFloat32({ into })).toEqual(sample.toFloat32());
  });

  it("copies one channel of floats to the middle of a buffer", () => {
    const memory = new Float32Array(4).fill(7);
    read(fmt({ tag: 3, bits: 32 }), Buffer.from(Float32Array.of(1, 2).buffer)).toFloat32({
      into: [memory.subarray(1, 3)],
    });
    expect([...memory]).toEqual([7, 1, 2, 7]);
  });

  it.each([[[3]], [[3, 3, 3]], [[3, 2]], [[4, 4]]])("refuses arrays of %j values", (lengths) => {
    expect(() => audio.toFloat32({ into: lengths.map((length) => new Float32Array(length)) })).toThrow(RangeError);
  });

  it("refuses other types", () => {
    expect(() => audio.toFloat32({ into: [new Int16Array(3), new Int16Array(3)] })).toThrow(TypeError);
    expect(() => audio.toFloat32({ into: new Float32Array(6) })).toThrow(TypeError);
  });
});

describe("floats", () => {
  const values = [3.5, -0, NaN, -Infinity, 0.1, 5e-324];

  it("are not clipped, and keep 64 bits in samples()", () => {
    const audio = read(fmt({ tag: 3, bits: 64 }), Buffer.from(Float64Array.from(values).buffer));
    expect(audio.samples()).toEqual([Float64Array.from(values)]);
    expect(audio.toFloat32()).toEqual([Float32Array.from(values)]);
  });

  it("are big-endian in RIFX", () => {
    const singles = Buffer.from(Float32Array.from(values).buffer).swap32();
    const doubles = Buffer.from(Float64Array.from(values).buffer).swap64();
    expect(parseWav(rifx({ tag: 3, bits: 32 }, singles)).samples()).toEqual([Float32Array.from(values)]);
    expect(parseWav(rifx({ tag: 3, bits: 64 }, doubles)).samples()).toEqual([Float64Array.from(values)]);
  });
});

it("expands the extremes of G.711", () => {
  expect(read(fmt({ tag: 7, bits: 8 }), Buffer.of(0, 0x7f, 0x80, 0xff)).samples()).toEqual([
    Int16Array.of(-32124, 0, 32124, 0),
  ]);
  expect(read(fmt({ tag: 6, bits: 8 }), Buffer.of(0x2a, 0x55, 0xaa, 0xd5)).samples()).toEqual([
    Int16Array.of(-32256, -8, 32256, 8),
  ]);
});

describe("the extensible format", () => {
  it("gives the valid bits, the channel mask and the sub-format's tag", () => {
    const audio = read(fmt({ tag: 0xfffe, channels: 4, bits: 24 }, extension(1)));
    expect(audio).toMatchObject({ encoding: "pcm", formatTag: 1, bitsPerSample: 24, validBits: 20, channelMask: 0x33 });
  });

  it("takes Ambisonic B-format for its tag, and any other GUID for a foreign codec", () => {
    const encodingBy = (guid) => read(fmt({ tag: 0xfffe, bits: 32 }, extension(3, guid))).encoding;
    expect(encodingBy(Buffer.from("2107d3118644c8c1ca000000", "hex"))).toBe("float");
    expect(encodingBy(Buffer.alloc(12, 1))).toBe("other");
  });

  it.each([
    ["big-endian", "0000000100000010"],
    ["as SoX writes it", "0001000000001000"],
  ])("reads the GUID of RIFX %s", (_, start) => {
    const more = join(big(2, 22, 16), big(4, 4), Buffer.from(`${start}800000aa00389b71`, "hex"));
    expect(lists(parseWav(rifx({ tag: 0xfffe, bits: 16 }, big(2, -2), more)).samples())).toEqual([[-2]]);
  });
});

describe("IMA ADPCM", () => {
  const format = (align, frames) => fmt({ tag: 0x11, bits: 4, align }, integers(2, 2, frames));
  const block = (first, index, codes = 0) => join(integers(2, first, index), integers(4, codes));
  const framesWith = (fact) =>
    parseWav(riff(format(8, 9), chunk("data", block(0, 0), block(0, 0)), chunk("fact", integers(4, fact)))).frames;

  it("has the specification's step sizes", () => {
    // prettier-ignore
    const steps = [
      7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107,
      118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963,
      1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894,
      6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794,
      32767,
    ];
    // Code 4 adds a step and an eighth.
    const [samples] = read(format(8, 9), ...steps.map((_, index) => block(-32768, index, 4))).samples();
    expect(steps.map((_, index) => samples[index * 9 + 1] + 32768)).toEqual(steps.map((step) => step + (step >> 3)));
  });

  it("stops at full scale", () => {
    expect(lists(read(format(8, 9), block(32000, 88, 0xffff7777)).samples())).toEqual([
      [32000, 32767, 32767, 32767, 32767, -28669, -32768, -32768, -32768],
    ]);
  });

  it("lets fact trim the last block only", () => {
    expect([0, 9, 10, 17, 18, 19].map(framesWith)).toEqual([18, 18, 10, 17, 18, 18]);
  });

  it("gives the frames that a short last block holds", () => {
    expect(read(format(16, 25), Buffer.alloc(16), block(0, 0)).frames).toBe(34);
  });

  it("warns of a wrong count of frames a block", () => {
    const { frames, warnings } = parseWav(riff(format(8, 505), chunk("data", block(0, 0))));
    expect([frames, warnings[0].message]).toEqual([9, "the block align is 8, which holds 9 frames, not 505"]);
  });

  it("refuses a step index past the table, at its offset", () => {
    const audio = read(format(8, 9), block(0, 0), block(0, 89));
    expect(failureOf(() => audio.samples())).toMatchObject({ code: "malformed", format: "wav", offset: 58 });
  });

  it("refuses a block too small for its header", () => {
    expect(failureOf(() => read(format(3, 1)))).toMatchObject({ code: "malformed", offset: 20 });
  });
});

describe("Microsoft ADPCM", () => {
  const format = (...more) => fmt({ tag: 2, bits: 4, align: 8 }, ...more);
  const block = (predictor) => join(Buffer.of(predictor), integers(2, 16, 100, -51), Buffer.of(0x1f));

  it("uses the file's coefficients, and rounds the prediction down", () => {
    // (100 × −129 − 51 × 64) / 256 = −63.1, plus 16; then (−48 × −129 + 100 × 64) / 256 = 49.2, less 16.
    expect(lists(read(format(integers(2, 8, 4, 1, -129, 64)), block(0)).samples())).toEqual([[-51, 100, -48, 33]]);
  });

  it("uses the standard coefficients if the file lists none", () => {
    expect(lists(read(format(), block(1)).samples())).toEqual([[-51, 100, 267, 418]]);
  });

  it("refuses a predictor that has no coefficients", () => {
    expect(failureOf(() => read(format(), block(7)).samples())).toMatchObject({ code: "malformed", offset: 44 });
  });

  it("is read inside the extensible format, as FFmpeg writes it above 48 kHz", () => {
    const extensible = fmt({ tag: 0xfffe, bits: 4, align: 8 }, extension(2), integers(2, 4, 1, -129, 64));
    expect(lists(read(extensible, block(0)).samples())).toEqual([[-51, 100, -48, 33]]);
  });
});

describe("another codec", () => {
  it("gives its header and bytes, and names itself when asked for samples", () => {
    const audio = parseWav(readSample("wav", "gsm.wav"));
    expect(audio.chunks.find(({ id }) => id === "data").bytes).toHaveLength(130);
    expect(failureOf(() => audio.toFloat32())).toMatchObject({
      code: "unsupported",
      format: "wav",
      reason: "GSM610 samples (format 0x0031, 0 bits) are not decoded",
    });
  });

  it("has its length worked out from the byte rate if there is no fact chunk, also with a 14-byte format", () => {
    const format = join(header("fmt ", 14), integers(2, 0x55, 1), integers(4, 8000, 1000), integers(2, 1));
    expect(read(format, Buffer.alloc(500))).toMatchObject({ encoding: "other", frames: 4000, duration: 0.5 });
  });
});
