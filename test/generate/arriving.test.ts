// Input that is cut, or that comes in pieces. Expected values are those that each test puts in.
import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { toPlain } from "../../src/runtime/index.js";
import { failureOf } from "../support/errors.js";
import { bytesOf, readersFor } from "../support/readers.js";
import { collect, inChunks, later, sourceOf } from "../support/sources.js";

const read = await readersFor({
  log: `
    meta:
      endian: be
    seq:
      - { id: magic, contents: LG }
      - { id: gain, type: u1 }
      - { id: frames, type: frame, repeat: eos }
    instances:
      mark: { pos: 1, type: u1 }
      num_frames: { value: frames.size }
    types:
      frame:
        seq:
          - { id: len_body, type: u1 }
          - { id: body, size: len_body, type: reading }
      reading:
        seq:
          - { id: level, type: s2, valid: { max: 1000 } }
          - { id: note, size-eos: true }
        instances:
          scaled: { value: level * _root.gain }`,
  lines: `
    params: [{ id: is_open, type: bool }]
    seq: [{ id: lines, type: str, terminator: 10, eos-error: false, encoding: UTF-8, repeat: eos, if: is_open }]`,
  packed: `
    seq: [{ id: body, size-eos: true, process: zlib, type: pair }]
    types:
      pair:
        seq: [{ id: level, type: u2be }]`,
  nibbles: "seq: [{ id: first, type: b4 }, { id: values, type: b12, repeat: eos }]",
  runs: `
    seq: [{ id: runs, type: run, repeat: eos }]
    types:
      run:
        seq: [{ id: values, type: "counted", repeat: until, repeat-until: _.value == 0 }]
      counted:
        seq: [{ id: value, type: u1 }]`,
  links: `
    seq: [{ id: links, type: link, repeat: eos }]
    types:
      link:
        seq: [{ id: ofs_target, type: u1 }]
        instances:
          target: { pos: ofs_target, type: u1 }`,
  nested: `
    seq:
      - { id: version, type: u1 }
      - { id: table, type: table }
      - { id: gain, type: u1 }
    instances:
      doubled: { value: gain * 2 }
    types:
      table:
        seq:
          - { id: codes, type: u1, repeat: expr, repeat-expr: 2, valid: { max: 9 } }
          - { id: levels, type: u2be, repeat: expr, repeat-expr: 3, -typed-array: true }`,
});
const { Log, streamLog } = read.log.exports;
const LOG = bytesOf("4c47 0a  02 0005  04 fffe 6869  02 0100");
const BODIES = [
  { level: 5, note: [], scaled: 50 },
  { level: -2, note: [0x68, 0x69], scaled: -20 },
  { level: 256, note: [], scaled: 2560 },
];
const bodiesOf = (frames) => frames.map(({ body }) => toPlain(body));

/** The bytes, and then nothing, without an end. */
async function* staysOpen(bytes) {
  yield bytes;
  await new Promise(() => undefined);
}

describe("a fault", () => {
  it("is truncated only at the end of the input, and malformed within a stated size", () => {
    expect(failureOf(() => read.log("4c47 0a 02 00")).code).toBe("truncated");
    for (const rest of ["", "00"])
      expect(failureOf(() => read.log(`4c47 0a 01 00 ${rest}`))).toMatchObject({
        code: "malformed",
        reason: "the enclosing structure ends too early: 2 bytes are needed, with 1 left",
      });
  });

  it("is malformed where whole compressed data holds too little", () => {
    expect(failureOf(() => read.packed(deflateSync(Buffer.of(7)).toString("hex"))).code).toBe("malformed");
  });

  it("keeps the root with its whole items, out of sight of JSON", () => {
    const error = failureOf(() => Log.parse(LOG.subarray(0, -1)));
    expect(error.partial).toBeInstanceOf(Log);
    expect(bodiesOf(error.partial.frames)).toEqual(BODIES.slice(0, 2));
    expect({ ...error }).not.toHaveProperty("partial");
  });

  it.each([
    ["01 02", { version: 1, table: { codes: [2] } }],
    ["01 02 0a", { version: 1, table: { codes: [2] } }],
    ["01 02 03 0004 0005 00", { version: 1, table: { codes: [2, 3], levels: [4, 5] } }],
    ["", {}],
  ])("keeps what there is of a structure within: %s", (hex, expected) => {
    expect(toPlain(failureOf(() => read.nested(hex)).partial)).toStrictEqual(expected);
  });
});

describe("parse", () => {
  it("reads a source as it reads bytes", () => {
    expect(bodiesOf(Log.parse(sourceOf(LOG)).frames)).toEqual(BODIES);
  });

  it.each([[new Blob([LOG])], ["a.log"], [later(sourceOf(LOG))]])("names no call that it lacks, given %s", (input) => {
    expect(() => Log.parse(input)).toThrow(/^(?!.*(parseAsync|parseFile)).*bytes first/);
  });
});

describe("a stream", () => {
  it.each([
    ["bytes one by one", () => inChunks(LOG, 1)],
    ["pieces that split items", () => inChunks(LOG, 5)],
    ["a Blob", () => new Blob([LOG])],
    ["a source that answers later", () => later(sourceOf(LOG))],
  ])("gives the header and items that stay valid, from %s", async (_, open) => {
    const stream = await streamLog(open());
    expect(bodiesOf(await collect(stream.frames))).toEqual(BODIES);
    expect([stream.gain, stream.mark]).toEqual([10, 0x47]);
    expect(Object.keys(stream)).toEqual(["magic", "gain", "frames"]);
  });

  it("gives each item before it asks for another byte", async () => {
    let sent = 0;
    async function* counted() {
      for (const byte of LOG) yield Uint8Array.of((sent++, byte));
    }
    const seen = [];
    for await (const frame of (await streamLog(counted())).frames) seen.push([frame.lenBody, sent]);
    expect(seen).toEqual([
      [2, 6],
      [4, 11],
      [2, 14],
    ]);
  });

  it.each(["01 00", "02 7fff"])("tells a bad item, %s, without waiting for more", async (bad) => {
    const { frames } = await streamLog(staysOpen(bytesOf(`4c47 0a 02 0005 ${bad}`)));
    expect((await frames.next()).value.body.level).toBe(5);
    await expect(frames.next()).rejects.toMatchObject({ code: "malformed", field: "frames[1].body.level", offset: 7 });
  });

  it("ends a cut input with the error that parse gives", async () => {
    for (const length of [1, 4, 13]) {
      const cut = LOG.subarray(0, length);
      const { code, message } = failureOf(() => Log.parse(cut));
      const all = streamLog(inChunks(cut, 2)).then(({ frames }) => collect(frames));
      await expect(all).rejects.toMatchObject({ code, message });
    }
  });

  it("reads text up to a terminator or the end, with arguments and an if", async () => {
    const linesOf = async (isOpen) =>
      collect((await read.lines.exports.streamLines(inChunks(Buffer.from("né\n\nend"), 1), isOpen)).lines);
    expect([await linesOf(true), await linesOf(false)]).toEqual([["né", "", "end"], []]);
  });

  it("keeps the bits that are left of a byte", async () => {
    const stream = await read.nibbles.exports.streamNibbles(inChunks(bytesOf("1234 56789a"), 1));
    expect([stream.first, await collect(stream.values)]).toEqual([1, [0x234, 0x567, 0x89a]]);
  });

  it("gives a long item of no stated size that comes a byte at a time, while the source stays open", async () => {
    const bytes = new Uint8Array(50_000).fill(1, 0, -1);
    async function* open() {
      yield* inChunks(bytes, 1);
      await new Promise(() => undefined);
    }
    // Were it read again for each byte, this would make over a billion structures.
    const { runs } = await read.runs.exports.streamRuns(open());
    expect((await runs.next()).value.values).toHaveLength(bytes.length);
  });

  it("refuses what needs items that it has not kept", async () => {
    const stream = await streamLog(inChunks(LOG, 1));
    expect(failureOf(() => stream.numFrames).code).toBe("unsupported");
    const links = await collect((await read.links.exports.streamLinks(inChunks(bytesOf("00 09 02 01"), 1))).links);
    expect(links[2].target).toBe(2);
    for (const i of [1, 3]) expect(failureOf(() => links[i].target).code).toBe("unsupported");
  });

  it("releases the source when a loop is left, or at a fault", async () => {
    let cancelled = 0;
    const open = (bytes) => new ReadableStream({ start: (to) => to.enqueue(bytes), cancel: () => void cancelled++ });
    for await (const frame of (await streamLog(open(LOG))).frames) if (frame) break;
    await expect(streamLog(open(bytesOf("0000")))).rejects.toMatchObject({ field: "magic" });
    expect(cancelled).toBe(2);
  });
});
