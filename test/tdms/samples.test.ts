import { describe, expect, it } from "vitest";
import { parseTdms } from "../../src/tdms/index.js";
import { samplesOf } from "../support/samples.js";
import { sparseSource } from "../support/sources.js";

const channelsOf = ({ groups }) =>
  groups.flatMap(({ name, channels }) => channels.map((channel) => [`${name}/${channel.name}`, channel]));
const plain = (value) => (typeof value === "bigint" ? Number(value) : (value.toISOString?.() ?? value));

describe.each(samplesOf("tdms"))("$file", ({ file, bytes, expect: expected }) => {
  it("has the values that npTDMS reads", () => {
    const channels = channelsOf(parseTdms(bytes));
    expect(channels.map(([name]) => name)).toEqual(Object.keys(expected));
    // Two programs work out a sensor's formula in different orders.
    const near = (value) =>
      file === "scales.tdms" ? expect.closeTo(value, 9 - Math.log10(Math.abs(value) || 1)) : value;
    for (const [name, channel] of channels) {
      expect(Array.from(channel.values(), plain), name).toEqual(expected[name].map(near));
      expect(channel.length).toBe(expected[name].length);
    }
  });

  it("gives any range from a source as it does the whole from bytes", () => {
    const fromSource = channelsOf(parseTdms(sparseSource(bytes.length, [[0, bytes]])));
    channelsOf(parseTdms(bytes)).forEach(([, channel], i) => {
      const all = channel.values();
      for (let start = 0; start <= all.length + 1; start += 1 + (start >> 3)) {
        for (const end of [start, start + 1, start + 5, undefined])
          expect(fromSource[i][1].values({ start, end })).toEqual(all.slice(start, end));
      }
    });
  });
});
