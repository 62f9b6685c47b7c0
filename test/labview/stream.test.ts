import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { datalog, join, string, table, text, u32 } from "../../scripts/samples/labview/layout.js";
import { ParseError } from "../../src/index.js";
import { parseLabview, streamLabview } from "../../src/labview/index.js";
import { ChunkReader } from "../../src/runtime/streaming/chunk-reader.js";
import { readSample, samplesOf } from "../support/samples.js";
import { collect, inChunks } from "../support/sources.js";

const SWEEPS = readSample("labview", "sweeps.DAT");

async function outcomeOf(open) {
  try {
    const { version, type, records, warnings } = await open();
    return { version, type: String(type), records: await collect(records), warnings };
  } catch (error) {
    if (error.name !== "ParseError") throw error;
    return { ...error, message: error.message };
  }
}

async function expectSame(bytes, options, size) {
  const whole = await outcomeOf(() => parseLabview(bytes, options));
  expect(await outcomeOf(() => streamLabview(inChunks(bytes, size), options))).toEqual(whole);
}

describe.each(samplesOf("labview"))("$file", ({ bytes, options }) => {
  it.each([1, 2, 7, 512, 10_000])("streams in chunks of %d as it reads in one call", (size) =>
    expectSame(bytes, options, size),
  );

  it("does so when cut or changed too, warnings and errors included", async () => {
    const place = fc.nat(bytes.length - 1);
    const changes = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 255))), { maxLength: 2 });
    const size = fc.integer({ min: 1, max: 300 });
    const property = fc.asyncProperty(
      fc.option(place, { freq: 2 }),
      changes,
      size,
      fc.boolean(),
      (cut, list, step, strict) => {
        const changed = Buffer.from(bytes);
        for (const [at, value] of list) changed[at] = value;
        return expectSame(changed.subarray(0, cut ?? bytes.length), { ...options, strict }, step);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 100 });
  });

  it("gives the same suggestions when it has no header or type", () => expectSame(bytes.subarray(0, 300), {}, 3));
});

it("takes a Blob, a ReadableStream and a Node stream", async () => {
  for (const source of [new Blob([SWEEPS]), new Blob([SWEEPS]).stream(), Readable.from([SWEEPS])]) {
    const stream = await streamLabview(source);
    expect([stream.recordCount, await collect(stream.records)]).toEqual([5, parseLabview(SWEEPS).records]);
  }
});

it("tries a long value only a few times, however small the chunks", async () => {
  const attempts = vi.spyOn(ChunkReader.prototype, "fill");
  const bytes = join(u32(10_000), new Array(10_000).fill(string("a")));
  const { records } = await streamLabview(inChunks(bytes, 1), { type: "string[]" });
  expect((await collect(records))[0]).toHaveLength(10_000);
  expect(attempts.mock.calls.length).toBeLessThan(20);
  attempts.mockRestore();
});

describe("the source", () => {
  /** A source of 100 bytes at a time, which throws `failure` in place of the chunk at `failAt`. */
  function watched(bytes, failAt = -1, failure = undefined) {
    const state = { given: 0, released: false };
    const source = (async function* () {
      try {
        for (; state.given < bytes.length; state.given += 100) {
          if (state.given === failAt) throw failure;
          yield bytes.subarray(state.given, state.given + 100);
        }
      } finally {
        state.released = true;
      }
    })();
    return { state, source };
  }

  it("is read no further than needed, and released when the loop is left", async () => {
    const { state, source } = watched(SWEEPS);
    for await (const record of (await streamLabview(source)).records) if (record) break;
    expect(state).toEqual({ given: 1200, released: true });
  });

  it.each([
    ["close", (stream) => stream.close()],
    ["return", (stream) => stream.records.return()],
  ])("is released by %s before any record is asked for", async (_, release) => {
    const { state, source } = watched(SWEEPS);
    const stream = await streamLabview(source);
    await release(stream);
    expect([state.released, await collect(stream.records), stream.warnings]).toEqual([true, [], []]);
  });

  it("is released on a fault, after the records before it are given", async () => {
    const bytes = datalog(table([text()]), [string("a"), "FFFFFFFF", new Uint8Array(500)], { indexed: false });
    const { state, source } = watched(bytes);
    const { records } = await streamLabview(source);
    expect((await records.next()).value).toBe("a");
    await expect(records.next()).rejects.toMatchObject({ code: "malformed", format: "labview", field: "records[1]" });
    expect(state.released).toBe(true);
  });

  it("is released when the options or the header are wrong", async () => {
    for (const options of [{ type: "f33" }, {}]) {
      const cancel = vi.fn();
      const source = new ReadableStream({ pull: (to) => to.enqueue(Buffer.from("TDSm")), cancel });
      await expect(streamLabview(source, options)).rejects.toThrow(/f33|TDMS/);
      expect(cancel).toHaveBeenCalledOnce();
    }
  });

  it.each([0, 2000])("has its own error at byte %d passed on unchanged", async (failAt) => {
    for (const failure of [new Error("unplugged"), new ParseError("truncated", "the archive is cut")]) {
      const reading = streamLabview(watched(SWEEPS, failAt, failure).source).then(({ records }) => collect(records));
      await expect(reading).rejects.toBe(failure);
    }
  });
});
