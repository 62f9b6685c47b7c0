// scales.tdms holds each formula to npTDMS. These hold the way from one scale to the next, and what is not known.
import { expect, it } from "vitest";
import { listed, raw, scales, segment } from "../../scripts/samples/tdms/layout.js";
import { parseTdms } from "../../src/tdms/index.js";
import { failureOf } from "../support/errors.js";

const path = "/'g'/'c'";
const DOUBLED = ["Linear", { Slope: 2, Y_Intercept: 0 }];
const fileOf = (properties, values, ...before) =>
  parseTdms(segment([...before, { path, type: "i32", values, properties }]));
const scaled = (...given) => [...fileOf(...given).groups[0].channels[0].values()];
const table = (from, to) => ["Table", { ...listed("Pre_Scaled_Values", from), ...listed("Scaled_Values", to) }];
const couple = (type, direction) => ["Thermocouple", { Thermocouple_Type: type, Scaling_Direction: direction }];

it("applies a chain in order, and leaves it out of raw values", () => {
  const [channel] = fileOf(scales([DOUBLED, ["Polynomial", listed("Coefficients", [1, 0, 1])]]), [3]).groups[0]
    .channels;
  expect([channel.values(), channel.values({ raw: true })]).toEqual([Float64Array.of(37), Int32Array.of(3)]);
});

it("takes the scale of the group or the file, unless the channel is scaled already", () => {
  for (const owner of ["/", "/'g'"]) {
    expect(scaled({}, [3], { path: owner, properties: scales([DOUBLED]) })).toEqual([6]);
    expect(scaled({ NI_Scaling_Status: "scaled" }, [3], { path: owner, properties: scales([DOUBLED]) })).toEqual([3]);
  }
});

it("follows a table, rising or falling, and holds its ends", () => {
  expect(scaled(scales([table([0, 10, 20], [0, 100, 50])]), [-5, 5, 15, 25])).toEqual([0, 50, 75, 50]);
  expect(scaled(scales([table([20, 10], [1, 2])]), [15])).toEqual([1.5]);
});

// NIST Monograph 175. Its inverse polynomials are good to 0.06 °C, and its tables to a microvolt.
it.each([
  ["B", 10047, 4834, 1000],
  ["E", 10055, 6319, 100],
  ["J", 10072, 5269, 100],
  ["K", 10073, 4096, 100],
  ["N", 10077, 2774, 100],
  ["R", 10082, 10506, 1000],
  ["S", 10085, 9587, 1000],
  ["T", 10086, 4279, 100],
])("agrees with NIST's table for type %s", (_, type, microvolts, degrees) => {
  expect(Math.abs(scaled(scales([couple(type, 0)]), [microvolts])[0] - degrees)).toBeLessThan(0.12);
  expect(scaled(scales([couple(type, 1)]), [degrees])[0]).toBeCloseTo(microvolts, 0);
});

// Type K has 1000 µV at 25 °C and 4096 at 100 °C. The cold junction's sensor gives 1.5 V at 25 °C.
it.each([
  ["from volts to degrees", table([2, 1], [0, 50])],
  ["from degrees to volts, as DAQmx writes it", table([0, 50], [2, 1])],
])("adds a cold junction whose table runs %s", (_, sensor) => {
  const chain = [
    ["Linear", { Slope: 0.001, Y_Intercept: 0 }],
    sensor,
    couple(10073, 1),
    ["Add", { Left_Operand_Input_Source: 0, Right_Operand_Input_Source: 4 }],
    couple(10073, 0),
  ];
  const index = {
    count: 1,
    scalers: [
      [3, 0, 0, 0],
      [3, 0, 2, 1],
    ],
    widths: [4],
  };
  const file = parseTdms(segment([{ path, index, properties: scales(chain, 2) }], { data: raw("i16", 3096, 1500) }));
  expect(file.groups[0].channels[0].values()[0]).toBeCloseTo(100, 1);
});

it.each([
  ["an unknown type", scales([DOUBLED, ["Cubic", {}]]), /"Cubic" are not known/],
  ["a missing setting", scales([["Linear", { Slope: 2 }]]), /Y_Intercept is missing/],
  ["an unknown code", scales([couple(1, 0)]), /Thermocouple_Type is 1/],
  ["a circle", scales([["Linear", { ...DOUBLED[1], Input_Source: 0 }]]), /circle/],
  ["a missing last scale", { ...scales([DOUBLED]), NI_Number_Of_Scales: 2 }, /NI_Scale\[1\]_Scale_Type is missing/],
  ["a table out of order", scales([table([0, 2, 1], [1, 2, 3])]), /neither rise nor fall/],
  ["a list longer than its items", scales([["Polynomial", { Coefficients_Size: 1e12 }]]), /\[0\] is missing/],
])("gives only raw values for %s", (_, properties, reason) => {
  const { groups, warnings } = fileOf(properties, [3]);
  const [channel] = groups[0].channels;
  expect(warnings).toMatchObject([{ code: "unsupported", message: expect.stringMatching(reason) }]);
  expect(failureOf(() => channel.values()).message).toMatch(reason);
  expect([...channel.values({ raw: true })]).toEqual([3]);
});
