import { describe, expect, it } from "vitest";
import { chunk, cue, fmt, header, integers, join, rf64Head, riff } from "../../scripts/samples/wav/riff.js";
import { detect } from "../../src/index.js";
import { parseWav } from "../../src/wav/index.js";
import { failureOf } from "../support/errors.js";
import { readSample } from "../support/samples.js";

const SAMPLES = integers(2, 1, -2, 3);
const DATA = chunk("data", SAMPLES);
const TITLE = chunk("LIST", "INFO", chunk("INAM", "Rain\0"));
const withChunks = (...chunks) => parseWav(riff(fmt(), DATA, ...chunks));
const messages = ({ warnings }) => warnings.map(({ message }) => message);
const idsOf = ({ chunks }) => chunks.map(({ id }) => id);

describe("the walk", () => {
  it("takes chunks in any order, whatever the RIFF size", () => {
    const audio = parseWav(join(header("RIFF", 4), "WAVE", DATA, TITLE, fmt()), { strict: true });
    expect([[...audio.samples()[0]], audio.info]).toEqual([[1, -2, 3], { INAM: "Rain" }]);
    expect(audio.raw.chunks.map(({ id }) => id)).toEqual(["data", "LIST", "fmt "]);
  });

  it("keeps a chunk that it does not know as bytes", () => {
    expect(withChunks(chunk("abcd", "xyz")).chunks[2]).toEqual({
      id: "abcd",
      offset: 58,
      size: 3,
      bytes: Uint8Array.of(120, 121, 122),
    });
  });

  it("skips a pad byte of any value", () => {
    for (let pad = 0; pad < 256; pad++) {
      const file = riff(fmt(), header("inst", 1), Buffer.of(0, pad), chunk("abcd", "x".repeat(65)), DATA);
      expect(idsOf(parseWav(file, { strict: true }))).toEqual(["fmt ", "inst", "abcd", "data"]);
    }
  });

  it.each([
    ["data", Buffer.alloc(6)],
    ["data", Buffer.alloc(0x40)],
    ["abcd", Buffer.alloc(0x40, 1)],
  ])("finds %s where the pad byte should be", (id, body) => {
    const audio = parseWav(riff(fmt(), header("inst", 1), "x", chunk(id, body), id === "data" ? "" : DATA));
    expect([audio.chunks[2].id, audio.chunks[2].size]).toEqual([id, body.length]);
    expect(messages(audio)).toEqual(['the "inst" chunk lacks its pad byte']);
  });

  it("needs no pad byte at the end, and passes over bytes too few for a chunk", () => {
    expect(messages(withChunks(header("abcd", 1), "x"))).toEqual([]);
    expect(messages(withChunks("1234567"))).toEqual([]);
  });

  it("warns of bytes after the last chunk", () => {
    expect(withChunks(Buffer.alloc(20)).warnings).toEqual([
      { code: "malformed", message: "the last 20 bytes are not a chunk", offset: 50 },
    ]);
  });

  it("reads the first of two fmt or data chunks", () => {
    const audio = withChunks(fmt({ bits: 8 }), chunk("data", "ab"));
    expect([...audio.samples()[0]]).toEqual([1, -2, 3]);
    expect(messages(audio)).toEqual(['a second "fmt " chunk is not read', 'a second "data" chunk is not read']);
  });
});

describe("an unfinished recording", () => {
  it.each([0, 100, 0x7ffff000, 0x80000000, 0xffffffff])("with a data size of %i is read to the end", (size) => {
    const audio = parseWav(riff(fmt(), header("data", size), SAMPLES));
    expect([...audio.samples()[0]]).toEqual([1, -2, 3]);
    expect(audio.warnings).toMatchObject([{ code: "truncated", offset: 36 }]);
  });

  it("is told from an empty one by whether a chunk follows", () => {
    expect(parseWav(riff(fmt(), chunk("data"), TITLE))).toMatchObject({ frames: 0, duration: 0, warnings: [] });
    // A-law silence is all letters.
    expect(parseWav(riff(fmt({ tag: 6, bits: 8 }), chunk("data"), "U".repeat(20))).frames).toBe(20);
  });

  it("has no format if its samples come first", () => {
    const file = riff(header("data", 0), Buffer.alloc(8), fmt());
    expect(failureOf(() => parseWav(file)).reason).toBe('the file ends without a whole "fmt " chunk');
  });

  it("loses its partial last frame", () => {
    const audio = parseWav(riff(fmt({ channels: 2 }), DATA));
    expect(audio).toMatchObject({ frames: 1, warnings: [{ message: "a partial frame is dropped", offset: 48 }] });
  });

  it("is an error if strict", () => {
    const error = failureOf(() => parseWav(riff(fmt(), header("data", 100), SAMPLES), { strict: true }));
    expect(error).toMatchObject({
      code: "truncated",
      reason: 'the "data" chunk has a size of 100, and the file holds 6 bytes',
    });
  });
});

describe("RF64", () => {
  it.each(["RF64", "BW64"])("as %s takes the size of data from ds64", (container) => {
    const audio = parseWav(join(container, rf64Head({}, 6).subarray(4), SAMPLES, TITLE), { strict: true });
    expect(audio).toMatchObject({ container, frames: 3, info: { INAM: "Rain" } });
  });

  it("takes the size of another chunk from the table", () => {
    const ds64 = chunk("ds64", integers(8, 0, 6, 0), integers(4, 1), "axml", integers(8, 10));
    const file = join(
      header("RF64", -1),
      "WAVE",
      ds64,
      fmt(),
      header("axml", -1),
      "0123456789",
      header("data", -1),
      SAMPLES,
    );
    expect(parseWav(file, { strict: true }).chunks.map(({ bytes }) => bytes.length)).toEqual([40, 16, 10, 6]);
  });

  it.each([0, 2 ** 60])("is read to the end if ds64 says %i", (size) => {
    expect(parseWav(join(rf64Head({}, size), SAMPLES))).toMatchObject({ frames: 3, warnings: [{ code: "truncated" }] });
  });
});

describe("metadata", () => {
  it("reads INFO as UTF-8 where valid, else as Latin-1", () => {
    const list = chunk(
      "LIST",
      "INFO",
      chunk("INAM", "音\0junk"),
      chunk("IART", Buffer.of(0xe9, 0x80)),
      Buffer.alloc(18),
    );
    expect(withChunks(list)).toMatchObject({ warnings: [] });
    expect(withChunks(list).info).toEqual({ INAM: "音", IART: "é\x80" });
  });

  it("reads a list whose entries lack their pad bytes", () => {
    const audio = withChunks(chunk("LIST", "INFO", header("INAM", 3), "ab\0", header("IART", 3), "cd\0"));
    expect([audio.info, messages(audio)]).toEqual([
      { INAM: "ab", IART: "cd" },
      ['the "INAM" chunk lacks its pad byte'],
    ]);
  });

  it("keeps what there is of an entry that overruns its list", () => {
    const audio = withChunks(chunk("LIST", "INFO", header("INAM", 99), "ab"));
    expect([audio.info, messages(audio)]).toEqual([{ INAM: "ab" }, ['the "INAM" chunk ends too early']]);
  });

  it("joins labels, notes and regions to their cues, in either order", () => {
    const region = chunk("ltxt", integers(4, 7, 2), "rgn ", Buffer.alloc(8), "Verse\0");
    const list = chunk(
      "LIST",
      "adtl",
      chunk("labl", integers(4, 7), "A\0"),
      chunk("note", integers(4, 7), "loud"),
      region,
    );
    expect(withChunks(list, cue([9, 2], [7, 1])).cues).toEqual([
      { id: 9, offset: 2 },
      { id: 7, offset: 1, label: "A", note: "loud", length: 2, text: "Verse" },
    ]);
  });

  it("reads the sampler's loops and iXML", () => {
    const { sampler, ixml } = parseWav(readSample("wav", "markers.wav"));
    expect(sampler).toEqual({ note: 69, loops: [{ cueId: 2, type: "forward", start: 240, end: 399, playCount: 0 }] });
    expect(ixml).toBe("<BWFXML><SCENE>4</SCENE></BWFXML>");
  });

  it("reads bext, with the loudness of version 2", () => {
    const texts = join("Take 4".padEnd(256, "\0"), "R".repeat(32), "id".padEnd(32, "\0"), "2024-02-2913:45:00");
    const numbers = join(
      integers(8, 2 ** 33 + 5),
      integers(2, 2),
      Buffer.alloc(64, 0xab),
      integers(2, -2300, 550, -100, 0x7fff, 0),
    );
    expect(withChunks(chunk("bext", texts, numbers, Buffer.alloc(180), "A=PCM\r\n")).bext).toEqual({
      description: "Take 4",
      originator: "R".repeat(32),
      originatorReference: "id",
      originationDate: "2024-02-29",
      originationTime: "13:45:00",
      timeReference: 2 ** 33 + 5,
      version: 2,
      umid: Array(64).fill("AB").join(" "),
      loudness: { integrated: -23, range: 5.5, truePeak: -1, momentary: undefined, shortTerm: 0 },
      codingHistory: "A=PCM\r\n",
    });
  });

  it("loses only the chunk whose count is false", () => {
    const audio = withChunks(chunk("cue ", integers(4, 0xffffffff)), TITLE);
    expect([audio.cues, audio.info, messages(audio)]).toEqual([
      [],
      { INAM: "Rain" },
      ['the "cue " chunk ends too early'],
    ]);
  });

  it("leaves the bytes of chunks out of JSON", () => {
    expect(JSON.parse(JSON.stringify(withChunks())).chunks[1]).toEqual({ id: "data", offset: 44, size: 6 });
  });

  it("is given up when thousands of chunks are damaged", () => {
    expect(failureOf(() => withChunks(Buffer.alloc(8 * 5000, header("cue ", 0)))).code).toBe("limit");
  });

  it("is bounded by limits.wavTableBytes", () => {
    const options = { limits: { wavTableBytes: 40 } };
    expect(parseWav(riff(fmt(), DATA, cue([1, 1])), options)).toMatchObject({
      cues: [],
      warnings: [{ code: "limit" }],
    });
    expect(failureOf(() => parseWav(riff(Buffer.alloc(80)), options))).toMatchObject({ code: "limit", offset: 52 });
  });
});

describe("a file that cannot be read", () => {
  it("is truncated wherever it is cut before its samples", () => {
    const file = riff(TITLE, fmt(), DATA);
    for (let length = 0; length < file.length - SAMPLES.length; length++) {
      expect(failureOf(() => parseWav(file.subarray(0, length)))).toMatchObject({ code: "truncated", format: "wav" });
    }
  });

  it.each([
    ["channels", { channels: 0 }, "numChannels", 22],
    ["sample rate", { rate: 0 }, "sampleRate", 24],
  ])("has its zero %s pointed out", (_, format, field, offset) => {
    const error = failureOf(() => parseWav(riff(fmt(format), DATA)));
    expect(error).toMatchObject({ code: "malformed", field: `chunks[0].body.fields.${field}`, offset });
  });

  it("is malformed if fmt is too short, or the chunks are lost before data", () => {
    expect(failureOf(() => parseWav(riff(fmt({ tag: 0xfffe }), DATA))).code).toBe("malformed");
    expect(failureOf(() => parseWav(riff(fmt(), Buffer.alloc(9, 1), DATA)))).toMatchObject({
      code: "malformed",
      offset: 36,
    });
  });

  it.each([
    ["RIFF\0\0\0\0AVI LIST", "an AVI video"],
    ["FORM\0\0\0\0AIFFCOMM", "an AIFF recording"],
    ["<!DOCTYPE html><title>404</title>", "an HTML page"],
  ])("is named if it is something else: %j", (text, seems) => {
    expect(failureOf(() => parseWav(join(text))).message).toContain(`seems to be ${seems}`);
    expect(detect(join(text), { name: "a.wav" })).toBeUndefined();
  });
});
