import { expect, it } from "vitest";
import { against } from "../../src/inspect/preview/axis.js";
import { evenly, thinned } from "../../src/inspect/preview/series.js";
import { TableOutline } from "../../src/inspect/table/plot.js";

const pointsOf = ({ x, values }) => Array.from(values, (y, i) => [x[i], y]);

/** A table whose columns are functions of the row, which notes the ranges that are asked of it. */
function outlineOf(length, columns, { axis, chosen } = {}) {
  const asked = [];
  function* blocks(start, end) {
    for (let from = start; from < end; from += 7000) {
      const size = Math.min(7000, end - from);
      yield Object.values(columns).map((at) => new Float64Array(size).map((_, i) => at(from + i)));
    }
  }
  const rows = (start, end) => {
    asked.push(end - start);
    return { columns: Object.keys(columns).map((name) => ({ name })), axis, blocks: blocks(start, end) };
  };
  return { asked, outline: new TableOutline(rows(0, length), rows, chosen) };
}

it("keeps each peak of a series that it thins, at its own x", () => {
  const values = new Float32Array(100_000);
  Object.assign(values, { 777: 5, 55_555: -3, 60_000: Infinity, 60_001: 2 });
  const shown = thinned({ label: "", values, x: evenly(10, 0.5) }, 100);
  expect(shown.values.length).toBeLessThanOrEqual(204);
  expect(pointsOf(shown).filter(([, y]) => y !== 0)).toEqual([
    [398.5, 5],
    [27_787.5, -3],
    [30_010.5, 2],
  ]);
});

it("keeps the peaks of a long table in its outline, and reads again only the rows that are zoomed to", async () => {
  const level = (row) => (row === 123_457 ? 99 : row % 10);
  const { outline, asked } = outlineOf(400_000, { level }, { axis: { name: "t", at: (row) => 100 + row / 4 } });
  await outline.read();
  const { series, extent, closer } = outline.plot("t");
  expect(series[0].values.length).toBeLessThan(140_000);
  expect(pointsOf(series[0]).filter(([, y]) => y > 9)).toEqual([[100 + 123_457 / 4, 99]]);
  expect([extent, series[0].breaks]).toEqual([[100, 100 + 399_999 / 4], []]);
  const [near] = await closer(350, 350.5);
  expect(pointsOf(near)).toEqual([999, 1000, 1001, 1002, 1003].map((row) => [100 + row / 4, row % 10]));
  expect(asked).toEqual([400_000, 5]);
});

it("plots against a chosen column, down to single rows", async () => {
  const { outline } = outlineOf(300_000, { level: (row) => row % 7, depth: (row) => row * 2 }, { chosen: "depth" });
  await outline.read();
  const { series, xLabel, closer } = outline.plot("Row");
  expect([xLabel, series.map(({ label }) => label)]).toEqual(["depth", ["level"]]);
  const near = pointsOf((await closer(2000, 2004))[0]).filter(([x]) => x >= 2000 && x <= 2004);
  expect(near).toEqual([1000, 1001, 1002].map((row) => [row * 2, row % 7]));
});

it("draws no line across a pause in a column of times, but does across the ticks of a coarse clock", () => {
  const gapsIn = (x) =>
    pointsOf(thinned(against({ label: "", values: x.map(() => 1) }, x), 100)).flatMap(([at, y]) => (y ? [] : at));
  expect(gapsIn([0, 1, 2, 50, 51, 52])).toEqual([26]);
  expect(gapsIn([0, 0, 1, 1, 2, 3, 3, 4])).toEqual([]);
});

it("draws dots against a column that does not rise, with those between the extremes", () => {
  const x = Array.from({ length: 3000 }, (_, i) => i % 10);
  const shown = thinned(against({ label: "", values: x.map((_, i) => i % 3) }, x), 20);
  const atFive = pointsOf(shown).flatMap(([at, y]) => (at === 5 ? y : []));
  expect([shown.dots, atFive.sort()]).toEqual([true, [0, 1, 2]]);
});
