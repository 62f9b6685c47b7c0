import { deepStrictEqual } from "node:assert";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { REPAIRS } from "../../scripts/fuzz/repair.js";
import { ParseError } from "../../src/index.js";
import { parseTar, streamTar } from "../../src/tar/index.js";
import { readSample, samplesOf, sha256 } from "../support/samples.js";
import { collect, inChunks } from "../support/sources.js";
import { archive, header, member, sparse } from "./blocks.js";

/** A changed byte can make a hole of any size. */
const MOST_READ = 2 ** 20;

function fault(error) {
  if (error.name !== "ParseError") throw error;
  return { ...error, message: error.message };
}

function whole(bytes, options) {
  try {
    const { entries, warnings, label, compression } = parseTar(bytes, options);
    const listed = entries.map((entry) => [
      { ...entry },
      // A stream no longer has the content that a hard link shares.
      entry.size <= MOST_READ && sha256(entry.size === 0 ? new Uint8Array(0) : entry.bytes()),
    ]);
    return { listed, warnings, label, compression };
  } catch (error) {
    return fault(error);
  }
}

async function streamed(source, options) {
  try {
    const stream = streamTar(source, options);
    const kept = [];
    for await (const { body, ...facts } of stream) kept.push([facts, facts.size <= MOST_READ && (await collect(body))]);
    // The pieces are looked at only now, long after the source has reused its buffer.
    const listed = kept.map(([facts, pieces]) => [facts, pieces && sha256(Buffer.concat(pieces))]);
    return { listed, warnings: stream.warnings, label: stream.label, compression: stream.compression };
  } catch (error) {
    return fault(error);
  }
}

describe.each(samplesOf("tar"))("$file", ({ bytes }) => {
  it.each([1, 511, 512, 513, 2 ** 16])("equals the one-call result in chunks of %i", async (size) => {
    expect(await streamed(inChunks(bytes, size))).toEqual({ ...whole(bytes), warnings: [] });
  });

  it("gives the same entries, warnings or error when damaged, however it is chunked", async () => {
    const place = fc.nat(bytes.length - 1);
    const damage = fc.record({
      changes: fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("\0 017LKxgS")))), {
        maxLength: 3,
      }),
      cut: fc.option(place, { freq: 2 }),
      extra: fc.constantFrom("", "", "\0", "x", "\x1f"),
      gzip: fc.boolean(),
      strict: fc.boolean(),
      size: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 2000 })),
    });
    const property = fc.asyncProperty(damage, async ({ changes, cut, extra, gzip, strict, size }) => {
      const changed = Buffer.from(bytes);
      for (const [at, value] of changes) changed[at] = value;
      if (changes.length < 3) REPAIRS.tar(changed);
      const input = Buffer.concat([
        (gzip ? gzipSync(changed) : changed).subarray(0, cut ?? undefined),
        Buffer.from(extra),
      ]);
      deepStrictEqual(await streamed(inChunks(input, size), { strict }), whole(input, { strict }));
    });
    await fc.assert(property, { seed: 20261220, numRuns: 60 });
  });
});

const PLAIN = archive(member({ name: "a" }, "a".repeat(3000)), member({ name: "b" }, "b".repeat(3000)));
const INPUTS = [
  ["plain", PLAIN],
  ["gzip", gzipSync(PLAIN, { level: 0 })],
];

/** A source that gives 600 bytes at a time, and then `failure` if there is one. */
function watched(kind, bytes, failure) {
  const state = { released: false };
  async function* pieces() {
    try {
      for await (const piece of inChunks(bytes, 600)) yield piece.slice();
      if (failure) throw failure;
    } finally {
      state.released = true;
    }
  }
  const iterator = pieces();
  const web = () =>
    new ReadableStream({
      async pull(controller) {
        const { done, value } = await iterator.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: () => iterator.return(),
    });
  return Object.assign(state, { source: kind === "ReadableStream" ? web() : iterator });
}

describe.each(["AsyncIterable", "ReadableStream"])("from an %s", (kind) => {
  it.each(INPUTS)("reads %s", async (_, bytes) =>
    expect(await streamed(watched(kind, bytes).source)).toEqual(whole(bytes)),
  );

  it.each(INPUTS)("releases %s input when the loop is left early", async (_, bytes) => {
    const state = watched(kind, bytes);
    for await (const { path } of streamTar(state.source)) {
      expect([path, state.released]).toEqual(["a", false]);
      break;
    }
    expect([state.released, state.source.locked ?? false]).toEqual([true, false]);
  });

  it("releases the source on damage", async () => {
    const state = watched(kind, Buffer.from(PLAIN).fill("!", 0, 1));
    await expect(collect(streamTar(state.source))).rejects.toMatchObject({ code: "checksum" });
    expect(state.released).toBe(true);
  });

  it.each(INPUTS)("passes on the source's own error, wherever in %s input it comes", async (_, bytes) => {
    for (const failure of [new Error("unplugged"), new ParseError("malformed", "from another reader")]) {
      for (const length of [0, 100, 1800, 3700, bytes.length]) {
        const read = async () => {
          for await (const { body } of streamTar(watched(kind, bytes.subarray(0, length), failure).source)) {
            // Catching it here does not make the archive look whole.
            await collect(body).catch((error) => expect(error).toBe(failure));
          }
        };
        await expect(read()).rejects.toBe(failure);
      }
    }
  });
});

it.each(INPUTS)("reads %s from a Blob and from a Node stream", async (_, bytes) => {
  expect(await streamed(new Blob([bytes]))).toEqual(whole(bytes));
  expect(await streamed(Readable.from([bytes]))).toEqual(whole(bytes));
});

it("refuses what is no source", () => expect(() => streamTar(PLAIN)).toThrow(TypeError));

it("skips what is not read of a body, and then refuses to read it", async () => {
  const stream = streamTar(inChunks(PLAIN, 700));
  const { value: first } = await stream.next();
  const pieces = first.body[Symbol.asyncIterator]();
  // The second of these is still under way when the next entry is asked for.
  const [, , { value: second }] = await Promise.all([pieces.next(), pieces.next(), stream.next()]);
  expect(Buffer.concat(await collect(second.body)).toString()).toBe("b".repeat(3000));
  await expect(pieces.next()).rejects.toThrow(TypeError);
});

it("gives the entries before a cut, and finds the cut in a body that is skipped", async () => {
  const stream = streamTar(inChunks(PLAIN.subarray(0, 5000), 700));
  expect([(await stream.next()).value.path, (await stream.next()).value.path]).toEqual(["a", "b"]);
  await expect(stream.next()).rejects.toMatchObject({ code: "truncated", offset: 5000, format: "tar" });
});

it("passes an entry of more than 4 GiB", async () => {
  const piece = new Uint8Array(2 ** 24);
  async function* source() {
    yield header({ size: 2 ** 32 + 2 ** 24 });
    for (let i = 0; i <= 256; i++) yield piece;
    yield archive(member({ name: "after" }));
  }
  const entries = await collect(streamTar(source(), { strict: true }));
  expect(entries).toMatchObject([{ size: 2 ** 32 + 2 ** 24 }, { path: "after" }]);
});

it("is not bound by the limits on what is held in memory", async () => {
  const limits = { tarSparseBytes: 10, inflatedBytes: 10 };
  const bytes = gzipSync(archive(sparse(200_000, "1\n100000\n1\n", "x")));
  expect(await streamed(inChunks(bytes, 50), { limits })).toEqual(whole(bytes));
});

it("leaves the body out of an entry's JSON", async () => {
  const bytes = readSample("tar", "notes.tar");
  expect(JSON.stringify(await collect(streamTar(new Blob([bytes]))))).toBe(JSON.stringify(parseTar(bytes).entries));
});
