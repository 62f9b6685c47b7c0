import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parsePcap, streamPcap } from "../../src/pcap/index.js";
import { samplesOf } from "../support/samples.js";
import { inChunks } from "../support/sources.js";
import { capture, datagram, fragments, idsOf, response, segment, stream, syn, TCP, tcp, udp, UDP } from "./build.js";

const RUNS = { seed: 20261220, numRuns: 150 };

const answerCounts = fc.array(fc.nat(12), { minLength: 1, maxLength: 6 });
const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
const contentOf = ({ dns }) => dns.map(({ message }) => [message.id, message.answers.length, message.warnings]);

/** Ranges that cover `length` bytes, and some more that repeat any part of them. */
function ranges(length) {
  const place = fc.nat(length);
  return fc
    .tuple(fc.array(place, { maxLength: 12 }), fc.array(fc.tuple(place, place), { maxLength: 4 }))
    .map(([cuts, repeats]) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), length];
      return [...ends.slice(1).map((end, i) => [ends[i], end]), ...repeats.map((pair) => pair.sort((a, b) => a - b))];
    });
}

it("reads a TCP stream from segments that are shuffled, repeated and fragmented", () => {
  const start = fc.oneof(
    fc.nat(2 ** 31),
    fc.nat(600).map((before) => 2 ** 32 - 1 - before),
  );
  const cases = fc
    .tuple(answerCounts, start, fc.boolean(), fc.constantFrom(0, 8, 64))
    .chain(([counts, seq, opens, size]) => {
      const data = stream(...counts.map((count, id) => response(id, count)));
      const packetsOf = ([from, to], id) =>
        size
          ? fragments(TCP, tcp(seq + from, data.slice(from, to)), size, { id })
          : [segment(seq + from, data.slice(from, to))];
      const packets = ranges(data.length).chain((all) => shuffled(all.flatMap(packetsOf)));
      return packets.map((all) => ({ counts, packets: opens ? [syn(seq), ...all] : all }));
    });
  const property = fc.property(cases, ({ counts, packets }) => {
    const result = parsePcap(capture(packets, { secondsOf: () => 0 }));
    expect([contentOf(result), result.warnings]).toEqual([counts.map((count, id) => [id, count, []]), []]);
  });
  fc.assert(property, RUNS);
});

it("reads datagrams from fragments in any order", () => {
  const cases = fc
    .tuple(answerCounts, fc.constantFrom(8, 24, 80), fc.constantFrom(4, 6))
    .chain(([counts, size, version]) => {
      const packets = counts.flatMap((count, id) => fragments(UDP, udp(response(id, count)), size, { id, version }));
      return fc.tuple(fc.constant(counts), shuffled(packets));
    });
  const property = fc.property(cases, ([counts, packets]) => {
    const result = parsePcap(capture(packets, { secondsOf: () => 0 }));
    expect(contentOf(result).sort(([a], [b]) => a - b)).toEqual(counts.map((count, id) => [id, count, []]));
    expect(result.warnings).toEqual([]);
  });
  fc.assert(property, RUNS);
});

it("loses only the messages that a missing segment touches, and warns", () => {
  const property = fc.property(answerCounts, fc.nat(), fc.nat(80), (counts, place, length) => {
    const messages = [...counts, 1].map((count, id) => stream(response(id, count)));
    const data = messages.flat();
    const from = place % (data.length - 1);
    const to = Math.min(from + 1 + length, data.length - 1);
    const result = parsePcap(capture([syn(0), segment(0, data.slice(0, from)), segment(to, data.slice(to))]));
    const startOf = (id) => messages.slice(0, id).flat().length;
    expect(idsOf(result)).toEqual([...messages.keys()].filter((id) => startOf(id + 1) <= from || startOf(id) >= to));
    expect(result.warnings).not.toEqual([]);
  });
  fc.assert(property, RUNS);
});

async function streamed(source) {
  const found = streamPcap(source);
  const dns = [];
  for await (const one of found) dns.push(one);
  return { format: "pcap", packetCount: found.packetCount, dns, warnings: found.warnings };
}

it.each(samplesOf("pcap"))("streams $file as it reads it whole, in any pieces, cut or changed", async ({ bytes }) => {
  const place = fc.nat(bytes.length - 1);
  const damage = fc.tuple(
    fc.option(place, { nil: undefined, freq: 2 }),
    fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 2 }),
  );
  const outcome = async (read) => {
    try {
      return await read();
    } catch (error) {
      if (error.name !== "ParseError") throw error;
      return error.message;
    }
  };
  const property = fc.asyncProperty(damage, fc.integer({ min: 1, max: 300 }), async ([length, changes], size) => {
    const changed = Buffer.from(bytes);
    for (const [at, value] of changes) changed[at] = value;
    const input = changed.subarray(0, length);
    deepStrictEqual(
      await outcome(() => streamed(inChunks(input, size))),
      await outcome(() => ({ ...parsePcap(input) })),
    );
  });
  await fc.assert(property, { ...RUNS, numRuns: 60 });
});

it("gives messages before the source ends, and releases it when the loop is left", async () => {
  let [given, released] = [0, false];
  const one = capture([datagram(1)]);
  async function* endless() {
    try {
      for (yield one; ; given++) yield one.subarray(24);
    } finally {
      released = true;
    }
  }
  for await (const { packet } of streamPcap(endless())) if (packet === 50) break;
  expect([given < 60, released]).toEqual([true, true]);
});
