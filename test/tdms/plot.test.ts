import { expect, it } from "vitest";
import { segment } from "../../scripts/samples/tdms/layout.js";
import { InputFile } from "../../src/inspect/input.js";
import { preview } from "../../src/inspect/tdms/preview.js";
import { samplesOf } from "../support/samples.js";
import { inChunks } from "../support/sources.js";

const [rig] = samplesOf("tdms");

async function plotsOf(bytes, selection = {}) {
  const input = await InputFile.open({ name: "a.tdms", read: () => inChunks(bytes, bytes.length) }, {});
  return (await preview(input, { selection, compact: false })).parts;
}

it("draws waveforms against their time, with their units", async () => {
  const [{ xLabel, series }] = await plotsOf(rig.bytes, { field: "Run 1", start: 10, end: 13 });
  expect(xLabel).toBe("Time (s from 2025-03-04T05:06:07.500Z)");
  expect(series).toMatchObject([
    { label: "Pressure", unit: "bar", x: [0.01, 0.011, 0.012], values: rig.expect["Run 1/Pressure"].slice(10, 13) },
    { label: "Current", unit: "A" },
  ]);
});

it("gives channels that are timed otherwise a plot of their own", async () => {
  const channels = [1, 2, 1].map((wf_increment, i) => {
    return { path: `/'g'/'${i}'`, type: "i8", values: [1, 2], properties: { wf_increment } };
  });
  const plots = await plotsOf(segment(channels));
  expect(plots.map(({ series }) => series.map(({ label, x }) => `${label} at ${x}`))).toEqual([
    ["0 at 0,1", "2 at 0,1"],
    ["1 at 0,2"],
  ]);
});

it("draws a log against its channel of time stamps", async () => {
  const when = { path: "/'g'/'When'", type: "timestamp", values: [1000, 1500, 3000].map((time) => new Date(time)) };
  const [{ xLabel, series }] = await plotsOf(segment([when, { path: "/'g'/'Level'", type: "i8", values: [5, 6, 7] }]));
  expect(xLabel).toBe("When (s from 1970-01-01T00:00:01.000Z)");
  expect(series).toMatchObject([{ label: "Level", x: [0, 0.5, 2], values: [5, 6, 7] }]);
});
