import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chunk, fmt, header, integers, riff } from "../../scripts/samples/wav/riff.js";
import { ParseError } from "../../src/index.js";
import { streamWav } from "../../src/wav/index.js";
import { readSample, samplesOf } from "../support/samples.js";
import { collect, inChunks } from "../support/sources.js";
import { expectSameAsOneCall } from "./same.js";

const RUNS = { seed: 20261220, numRuns: 20 };
const noise = (length) => Buffer.from(Uint8Array.from({ length }, (_, i) => Math.imul(i, 0x9e3779b1) >>> 26));
const LONG = riff(
  fmt({ channels: 2, bits: 24 }),
  chunk("data", noise(300_000)),
  chunk("LIST", "INFO", chunk("INAM", "End")),
);

async function* cutInto(bytes, sizes) {
  for (let at = 0, i = 0; at < bytes.length; at += sizes[i++ % sizes.length]) {
    yield* [bytes.subarray(at, at + sizes[i % sizes.length]), new Uint8Array(0)];
  }
}

describe.each(samplesOf("wav"))("$file", ({ bytes }) => {
  it("streams byte by byte as it reads in one call", async () => {
    await expectSameAsOneCall(bytes, inChunks(bytes, 1));
    await expectSameAsOneCall(bytes, inChunks(bytes, 7), ["sampleBlocks", "samples"]);
  });

  it("streams the same in any chunks", async () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 900 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(sizes, (cuts) => expectSameAsOneCall(bytes, cutInto(bytes, cuts))),
      RUNS,
    );
  });

  it("streams the same when it is cut or changed", async () => {
    const change = fc.tuple(fc.oneof(fc.nat(100), fc.nat(bytes.length)), fc.oneof(fc.nat(255), fc.constant(0)));
    const property = fc.asyncProperty(
      fc.array(change, { maxLength: 3 }),
      fc.nat(bytes.length * 2),
      (changes, length) => {
        const damaged = Buffer.from(bytes.subarray(0, length));
        for (const [at, value] of changes) damaged[at] = value;
        return expectSameAsOneCall(damaged, inChunks(damaged, 61));
      },
    );
    await fc.assert(property, RUNS);
  });
});

describe("a recording of several blocks", () => {
  const ima = fmt({ tag: 0x11, bits: 4, align: 256 });

  it.each([
    ["PCM", LONG],
    ["PCM before its format", riff(chunk("data", noise(200_000)), fmt())],
    ["unfinished PCM", riff(fmt({ channels: 3 }), chunk("data"), noise(140_001))],
    [
      "ADPCM that a later fact trims",
      riff(ima, chunk("data", noise(2 ** 17)), chunk("fact", integers(4, 512 * 505 - 9))),
    ],
    ["ADPCM with stray bytes", riff(ima, chunk("data", noise(2 ** 16 + 2)), chunk("fact", integers(4, 256 * 505 - 9)))],
  ])("of %s equals the one-call result", async (_, bytes) => {
    for (const size of [997, 2 ** 16, 2 ** 20]) await expectSameAsOneCall(bytes, inChunks(bytes, size));
  });

  it("comes from a Blob, a ReadableStream or a Node stream", async () => {
    for (const source of [new Blob([LONG]), new Blob([LONG]).stream(), Readable.from([LONG])])
      await expectSameAsOneCall(LONG, source);
  });

  it("has its stated length at first, and its later chunks after finish()", async () => {
    const stream = await streamWav(new Blob([LONG]));
    expect([stream.frames, { ...stream.info }]).toEqual([50_000, {}]);
    await stream.finish();
    expect(stream.info).toEqual({ INAM: "End" });
  });

  it("has no length until its end if the header states none", async () => {
    const stream = await streamWav(new Blob([readSample("wav", "piped.wav")]));
    expect([stream.frames, stream.duration]).toEqual([undefined, undefined]);
    await stream.finish();
    expect([stream.frames, stream.duration]).toEqual([200, 0.025]);
  });

  it("can be taken only once", async () => {
    const stream = await streamWav(new Blob([LONG]));
    await collect(stream.blocks());
    await expect(collect(stream.blocks())).rejects.toThrow(TypeError);
  });
});

describe("limits.wavStreamBytes", () => {
  const open = (...chunks) => streamWav(new Blob([riff(...chunks)]), { limits: { wavStreamBytes: 100 } });

  it("leaves a large chunk without its bytes, and warns if it would have been read", async () => {
    const stream = await open(fmt(), chunk("JUNK", noise(200)), chunk("iXML", noise(200)), chunk("data"));
    expect(stream.chunks.slice(1)).toMatchObject([
      { size: 200, bytes: undefined },
      { size: 200, bytes: undefined },
    ]);
    expect(stream.warnings).toMatchObject([{ code: "limit", offset: 244 }]);
    await stream.close();
  });

  it("goes by the bytes that arrive, not by a false size", async () => {
    const bytes = riff(fmt(), chunk("data"), chunk("JUNK"), header("abcd", 2 ** 30), "cut");
    await expectSameAsOneCall(bytes, inChunks(bytes, 5));
  });

  it("bounds samples that come before their format", async () => {
    await expect(open(chunk("data", noise(200)), fmt())).rejects.toMatchObject({ code: "limit", format: "wav" });
  });
});

describe("the source", () => {
  function watched(bytes) {
    const state = { released: false, at: 0 };
    const source = new ReadableStream({
      pull: (controller) =>
        state.at < bytes.length ? controller.enqueue(bytes.subarray(state.at, (state.at += 1000))) : controller.close(),
      cancel: () => void (state.released = true),
    });
    return [source, state];
  }

  it("is released when the loop is left, after any block", async () => {
    for (let count = 1; count <= 3; count++) {
      const [source, state] = watched(LONG);
      let frames = 0;
      for await (const [left] of (await streamWav(source)).blocks())
        if ((frames += left.length) >= count * 10_000) break;
      expect([state.released, source.locked, state.at < LONG.length]).toEqual([true, false, true]);
    }
  });

  it("is released by close(), without a loop", async () => {
    const source = Readable.from(cutInto(LONG, [1000]));
    await (await streamWav(source)).close();
    expect(source.destroyed).toBe(true);
  });

  it("is released by close() inside the loop, which ends with no warning", async () => {
    const stream = await streamWav(watched(LONG)[0]);
    const lengths = [];
    for await (const [left] of stream.blocks()) await stream.close().then(() => lengths.push(left.length));
    expect([lengths.length, stream.warnings]).toEqual([1, []]);
  });

  it.each([
    ["malformed", noise(9000)],
    ["unsupported", riff(fmt({ tag: 0x55 }), chunk("data", noise(9000)))],
  ])("is released when the file is %s", async (code, bytes) => {
    const [source, state] = watched(bytes);
    await expect(streamWav(source).then((stream) => collect(stream.blocks()))).rejects.toMatchObject({ code });
    expect(state.released).toBe(true);
  });

  it("has its own error passed on unchanged, wherever it fails", async () => {
    const error = new ParseError("checksum", "not ours");
    async function* failing(length) {
      yield LONG.subarray(0, length);
      throw error;
    }
    const take = fc.constantFrom(
      (stream) => collect(stream.blocks()),
      (stream) => stream.finish(),
    );
    const property = fc.asyncProperty(fc.nat(LONG.length), take, async (length, read) => {
      await expect(streamWav(failing(length)).then(read)).rejects.toBe(error);
    });
    await fc.assert(property, RUNS);
  });

  it("must be one", async () => {
    await expect(streamWav(LONG)).rejects.toThrow(TypeError);
  });
});
