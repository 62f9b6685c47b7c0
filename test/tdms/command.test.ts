import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { raw, scales, segment } from "../../scripts/samples/tdms/layout.js";
import { scratch, splitNpy, unbyte } from "../support/command.js";
import { samplesOf } from "../support/samples.js";
import { sparseFile } from "../support/sources.js";

const [rig] = samplesOf("tdms");
const channel = (path, type, values, properties) => ({
  path: path.replace(/(.*)\/(.*)/, "/'$1'/'$2'"),
  type,
  values,
  properties,
});
const exported = (input, to, ...flags) => unbyte(["export", "-", "--to", to, ...flags], { input });
const csv = (objects, ...flags) => exported(segment(objects), "csv", ...flags);

function npy(input, ...flags) {
  const { dtype, shape, data } = splitNpy(exported(input, "npy", ...flags).bytes);
  const type =
    { "<f4": Float32Array, "<c8": Float32Array, "<f8": Float64Array, "<i2": Int16Array }[dtype] ?? Uint8Array;
  return [dtype, shape, [...new type(data.buffer)]];
}

it("sums up groups, channels, lengths and units", () => {
  expect(unbyte(["-"], { input: rig.bytes }).stdout).toBe(`standard input: TDMS file, 2 groups, 4 channels
name  Pump test

Group  Run 1
speed  1500

Channel   Type  Length  Unit  Step     Start
Pressure  f64      100  bar   0.001 s  2025-03-04T05:06:07.500Z
Current   f32      100  A     0.001 s  2025-03-04T05:06:07.500Z

Group  Log

Channel  Type       Length
When     timestamp       3
Event    string          3
`);
});

it("dumps the fields of each segment", () => {
  expect(unbyte(["dump", rig.path]).stdout).toMatch(
    /segments\[1\]\.body\.metadata\.objects\[0\]\.index\.numValues +u8le +50/,
  );
});

it("dumps a segment of 5 GiB, and the one after it", () => {
  const size = 5 * 2 ** 30;
  const head = segment([{ path: "/'g'/'a'", index: { code: 10, count: size / 8 } }], { data: Buffer.of(0xab) });
  head.writeBigUInt64LE(BigInt(head.length - 29 + size), 12);
  const [tail, end] = [segment([{ path: "/", properties: { name: "Night" } }]), head.length - 1 + size];
  const path = join(scratch(), "long.tdms");
  sparseFile(path, end + tail.length, [
    [0, head],
    [end, tail],
  ]);
  const { status, stdout } = unbyte(["dump", path]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/5368709120 +AB 00 .* segments\[0\]\.body\.rawData/);
  expect(stdout).toMatch(/segments\[1\].*"Night"/);
});

it("exports a group of waveforms with its time column", () => {
  const [header, ...rows] = exported(rig.bytes, "csv", "--field", "Run 1").stdout.trimEnd().split("\n");
  expect(header).toBe("time,Pressure,Current");
  expect(rows).toEqual(
    rig.expect["Run 1/Pressure"].map((value, i) => `${i / 1000},${value},${rig.expect["Run 1/Current"][i]}`),
  );
});

it("exports all groups side by side, and says why there is no time column", () => {
  const { stdout, stderr } = exported(rig.bytes, "csv", "--start", "2", "--end", "4");
  const [header, third, fourth] = stdout.split("\n");
  expect(header).toBe("Run 1/Pressure,Run 1/Current,Log/When,Log/Event");
  expect(third).toMatch(/^3,0\.5,2025-03-04T05:06:07\.5(9|89999\d*)Z,stopped$/);
  expect(fourth).toBe("2.875,0.75,,");
  expect(stderr).toMatch(/no time column/);
});

it("counts time from the offset and the start of the range, and names another axis", () => {
  const timing = { wf_increment: 0.5, wf_start_offset: 10 };
  expect(csv([channel("g/a", "i8", [1, 2, 3], timing)], "--start", "1").stdout).toBe("time,a\n10.5,2\n11,3\n");
  expect(csv([channel("g/a", "i8", [1], { ...timing, wf_xname: "Frequency" })]).stdout).toBe("Frequency,a\n10,1\n");
});

it("keeps the nanoseconds of a time stamp, and text as text", () => {
  const index = { code: 0x44, count: 1 };
  const time = segment([{ path: "/'g'/'=t'", index }], { data: raw("u64", 2n ** 44n, 2082844800) });
  expect(exported(time, "csv").stdout).toBe("'=t\n1970-01-01T00:00:00.000000954Z\n");
  expect(csv([channel("g/s", "string", ["=1+1", "a,b"])]).stdout).toBe(`s\n'=1+1\n"a,b"\n`);
});

it("finds a channel by any of its names, and asks where a name fits several", () => {
  const objects = [channel("g/a", "i8", [1]), channel("h/a", "i8", [2]), channel("h/b", "i8", [3])];
  for (const field of ["h/b", "h.b", "/'h'/'b'", "b"]) expect(csv(objects, "--field", field).stdout).toBe("b\n3\n");
  expect(csv(objects, "--field", "a")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`"/'g'/'a'", "/'h'/'a'"`),
  });
  expect(csv(objects, "--field", "c")).toMatchObject({ status: 2, stderr: expect.stringContaining('"g", "g/a", "h"') });
  expect(csv(objects, "--start", "2")).toMatchObject({ status: 2, stderr: expect.stringContaining("has 1 value") });
});

it("marks values whose scale is not known as raw", () => {
  const input = segment([channel("g/a", "i8", [1], { ...scales([["Cubic", {}]]), unit_string: "V" })]);
  expect(exported(input, "csv")).toMatchObject({
    stdout: "a (raw)\n1\n",
    stderr: expect.stringMatching(/only raw values/),
  });
  expect(JSON.parse(exported(input, "json").stdout).groups[0].channels[0]).toMatchObject({ raw: true, values: [1] });
  expect(unbyte(["-"], { input }).stdout).toMatch(/\na +i8, unknown scale +1\n/);
});

it("exports a channel to npy in its own type, and several in one that holds them all", () => {
  const input = segment([
    channel("g/a", "i16", [1, -2]),
    channel("g/b", "f32", [0.5, 4]),
    channel("g/s", "string", ["x"]),
  ]);
  expect(npy(input, "--field", "a")).toEqual(["<i2", [2], [1, -2]]);
  expect(npy(input)).toEqual(["<f8", [2, 2], [1, 0.5, -2, 4]]);
  expect(exported(input, "npy").stderr).toMatch(/channels of text/);
  expect(npy(segment([channel("g/a", "bool", [1, 0])]))).toEqual(["|b1", [2], [1, 0]]);
  const complex = ["a", "b"].map((name) => ({ path: `/'g'/'${name}'`, index: { code: 0x8000c, count: 2 } }));
  expect(npy(segment(complex, { data: raw("f32", 1, 2, 3, 4, 5, 6, 7, 8) }))).toEqual([
    "<c8",
    [2, 2],
    [1, 2, 5, 6, 3, 4, 7, 8],
  ]);
});

it("makes no array of channels that differ in length, or that no type holds", () => {
  const ragged = segment([channel("g/a", "i16", [1, 2, 3]), channel("g/b", "i16", [4, 5])]);
  expect(exported(ragged, "npy")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"a" has 3 values, and "b" 2/),
  });
  expect(npy(ragged, "--end", "2")).toEqual(["<i2", [2, 2], [1, 4, 2, 5]]);
  expect(exported(segment([channel("g/a", "u64", [1]), channel("g/b", "f64", [1])]), "npy").stderr).toMatch(
    /no one type/,
  );
});

it("exports JSON with properties and values, across blocks", () => {
  const words = Array.from({ length: 2500 }, (_, i) => `w${i}`);
  const input = segment([
    { path: "/", properties: { n: ["i64", 5] } },
    channel("g/s", "string", words),
    channel("h/x", "f64", [NaN, -0]),
  ]);
  expect(JSON.parse(exported(input, "json").stdout)).toEqual({
    properties: { n: "5" },
    groups: [
      {
        name: "g",
        properties: {},
        channels: [{ name: "s", properties: {}, type: "string", length: 2500, values: words }],
      },
      {
        name: "h",
        properties: {},
        channels: [{ name: "x", properties: {}, type: "f64", length: 2, values: ["NaN", -0] }],
      },
    ],
  });
});

it("leaves out the index beside each file of a folder, and says so", () => {
  const index = Buffer.concat([Buffer.from("TDSh"), rig.bytes.subarray(4, 200)]);
  const folder = scratch({ "a.tdms": rig.bytes, "a.tdms_index": index });
  const { status, stderr } = unbyte(["export", folder, "--to", "csv", "-o", join(folder, "out")]);
  expect([status, readdirSync(join(folder, "out"))]).toEqual([0, ["a.csv"]]);
  expect(stderr).toMatch(/1 TDMS index file is left out/);
  expect(unbyte([join(folder, "a.tdms_index")])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/index file/),
  });
});
