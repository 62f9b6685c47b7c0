import { describe, expect, it } from "vitest";
import { datalog, f32, f64, join, string, SWEEP_TYPE, u16, u32 } from "../../scripts/samples/labview/layout.js";
import { scratch, splitNpy, unbyte } from "../support/command.js";
import { samplePath, samplesOf, sha256 } from "../support/samples.js";

const [sweeps] = samplesOf("labview");
const SAMPLES = sweeps.expect.records.flatMap((record) => record["empty array"]);
const sample = (file, to, ...flags) => unbyte(["export", samplePath("labview", file), "--to", to, ...flags]);
const typed = (bytes, type, to, ...flags) =>
  unbyte(["export", "-", "--type", type, "--to", to, ...flags], { input: join(bytes) });
const lines = ({ stdout }) => stdout.trimEnd().split("\n");

function npy({ bytes }, Type) {
  const { dtype, shape, data } = splitNpy(bytes);
  return [dtype, shape, [...new Type(data.buffer)]];
}

it("summarizes a datalog", () => {
  expect(lines(unbyte(["-"], { input: sweeps.bytes }))).toEqual([
    "standard input: LabVIEW datalog, version 8.0, 5 records",
    'Type  {string, "empty array": f32[]}',
    "",
    "Field        Type    Size  Count  Values",
    'field0       string            5  "09:30:00;0.0001", …',
    "empty array  f32[]    160    800  0 to 3.5",
  ]);
});

it("passes --type, --byte-order, --no-size-prefix and --encoding on", () => {
  const flags = ["--byte-order", "le", "--no-size-prefix", "--encoding", "gbk"];
  expect(lines(typed("02000000 CEC2", "string[]", "csv", ...flags))).toEqual(["record,value", "0,温"]);
});

describe("csv", () => {
  it("has a row a sample, with a column a channel", () => {
    const [header, ...rows] = lines(sample("sweeps.DAT", "csv", "--channels", "4"));
    expect(header).toBe("record,field0,empty array 1,empty array 2,empty array 3,empty array 4");
    expect(rows[199]).toMatch(/^4,"09:30:04;0.0001",/);
    expect(rows.flatMap((row) => row.split(",").slice(2).map(Number))).toEqual(SAMPLES);
  });

  it("has a row a record where there is no array, with enums by name", () => {
    expect(lines(sample("settings.dat", "csv"))).toEqual([
      "record,ticks,scale,speed,z.re,z.im,mode,armed,folder,started,extra",
      "0,-5,1.5,2.5,1,-1,ramp,true,C:\\data,2021-03-04T05:06:07.5Z,7",
    ]);
  });

  it("gives waveforms their channel and time", () => {
    const rows = lines(sample("waveforms.dat", "csv"));
    expect([rows.length, rows[0], rows[8]]).toEqual([
      9,
      "record,channel,t0,time,value",
      "0,ai1,2021-03-04T05:06:07.5Z,0.75,-4",
    ]);
  });

  it("takes the shorter side of a matrix for its channels, unless told", () => {
    const matrix = [u32(2, 3), "010203040506"];
    expect(lines(typed(matrix, "u8[,]", "csv"))).toEqual(["record,value 1,value 2", "0,1,4", "0,2,5", "0,3,6"]);
    expect(lines(typed(matrix, "u8[,]", "csv", "--channels", "3")).slice(1)).toEqual(["0,1,2,3", "0,4,5,6"]);
    expect(typed([matrix, u32(1, 1), "07"], "u8[,]", "csv").stderr).toMatch(/record 1: an array of 1 × 1 does not fit/);
  });

  it("keeps the scalars of a record with no samples, even before the columns are known", () => {
    expect(lines(typed(["07", u32(0, 0), "08", u32(2, 2), "01020304"], "{n: u8, m: u8[,]}", "csv"))).toEqual([
      "record,n,m 1,m 2",
      "0,7,,",
      "1,8,1,3",
      "1,8,2,4",
    ]);
  });

  it("numbers the elements of arrays around the innermost", () => {
    expect(lines(typed([u32(1), "09", u32(1, 1, 2), "0102"], "{runs: {id: u8, v: u8[,,]}[]}", "csv"))).toEqual([
      "record,runs.index,runs.id,runs.v.index0,runs.v.index1,runs.v.index2,runs.v",
      "0,0,9,0,0,0,1",
      "0,0,9,0,0,1,2",
    ]);
  });

  it("keeps floats exact and formulas inert", () => {
    const bytes = [string("=1+1"), f32([0.1]), f64([-0])];
    expect(lines(typed(bytes, '{"@a": string, record: f32, f64}', "csv"))).toEqual([
      "record,'@a,record_2,field2",
      "0,'=1+1,0.10000000149011612,-0.0",
    ]);
  });
});

describe("--field", () => {
  const TYPE = '{n: u8, in: {a: u8[], "b.c": {x: u8, y: u8}[]}}';
  const BYTES = ["07", u32(1), "01", u32(2), "0203 0405"];

  it("is asked for, with the choices, where there is no single table or no such field", () => {
    const { status, stdout, stderr } = typed(BYTES, TYPE, "csv", "--field", "in.z");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain('--field can choose n, in, in.a, in."b.c", in."b.c".x, in."b.c".y\n');
    expect(typed(u32(0, 0), "{a: u8[], b: u8[][]}", "csv").stderr).toMatch(
      /2 arrays side by side; --field can choose a, b/,
    );
  });

  it("chooses an array with the scalars around it, or a scalar alone", () => {
    expect(lines(typed(BYTES, TYPE, "csv", "--field", "in.a"))).toEqual(["record,n,in.a", "0,7,1"]);
    expect(lines(typed(BYTES, TYPE, "csv", "--field", "n"))).toEqual(["record,n", "0,7"]);
  });

  it("reaches through arrays", () => {
    const flags = ["--field", 'in."b.c".y'];
    expect(npy(typed(BYTES, TYPE, "npy", ...flags), Uint8Array)).toEqual(["|u1", [1, 2], [3, 5]]);
    expect(JSON.parse(typed(BYTES, TYPE, "json", ...flags).stdout).records).toEqual([[3, 5]]);
  });

  it("copes with entries that are shared many times over", () => {
    const shared = Array.from({ length: 60 }).reduce((inner, _, i) => `{#${i}=(${inner}), #${i}}`, "u8");
    expect(typed(u32(0), `${shared}[]`, "csv").stderr).toMatch(/too many fields for a table/);
  });
});

describe("npy", () => {
  it("stacks the records, with channels as the last axis", () => {
    expect(npy(sample("sweeps.DAT", "npy", "--channels", "4"), Float32Array)).toEqual(["<f4", [5, 40, 4], SAMPLES]);
    expect(npy(sample("waveforms.dat", "npy"), Float64Array)[1]).toEqual([1, 2, 4]);
  });

  it("joins records of different lengths, and says so", () => {
    const result = typed([u32(0), u32(1), u16(1), u32(2), u16(2, 3)], "u16[]", "npy");
    expect([npy(result, Uint16Array), result.stderr]).toEqual([
      ["<u2", [3], [1, 2, 3]],
      expect.stringMatching(/joined/),
    ]);
  });

  it("makes scalars the last axis, and keeps complex numbers complex", () => {
    const mixed = [u32(7), string("a"), f32([0.5]), "01"];
    expect(npy(typed(mixed, "{u32, string, f32, bool}", "npy"), Float64Array)).toEqual(["<f8", [1, 3], [7, 0.5, 1]]);
    expect(npy(typed(f32([1, 2]), "cf32", "npy"), Float32Array)).toEqual(["<c8", [1], [1, 2]]);
  });

  it("refuses what makes no block", () => {
    expect(sample("settings.dat", "npy").stderr).toMatch(/no one type of number.*--field can choose ticks, scale/);
    expect(sample("two-level-index.dat", "npy").stderr).toMatch(/no numbers/);
    expect(typed([u32(1, 1), "01", u32(2, 2), "02030405"], "u8[,]", "npy").stderr).toMatch(/2 × 2 does not go with/);
  });
});

describe("json", () => {
  it.each(["sweeps.DAT", "settings.dat", "waveforms.dat"])("holds all of %s", (name) => {
    const { expect: expected } = samplesOf("labview").find(({ file }) => file === name);
    expect(JSON.parse(sample(name, "json").stdout)).toMatchObject(expected);
  });

  it("splits channels, and loses no float", () => {
    const { stdout } = typed(
      ["07", u32(4), f64([-0, NaN, 0.1, -Infinity])],
      "{u8, v: f64[]}",
      "json",
      "--channels",
      "2",
    );
    expect(lines({ stdout })[1]).toBe('{"field0":7,"v":[[-0.0,0.1],["NaN","-Infinity"]]}');
  });
});

it.each(["csv", "npy", "json"])("refuses --channels that does not suit the file, for %s", (to) => {
  expect(sample("sweeps.DAT", to, "--channels", "3")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("record 0: --channels 3 does not divide the samples"),
  });
  expect(sample("waveforms.dat", to, "--channels", "2").stderr).toMatch(/needs a one-dimensional array/);
  expect(sample("sweeps.DAT", to, "--channels", "0").status).toBe(2);
});

it("exports one long array that has no size prefix as one", () => {
  const values = Array.from({ length: 150_000 }, (_, i) => i % 251);
  const bare = (to, ...flags) => typed(Uint8Array.from(values), "u8[]", to, "--no-size-prefix", ...flags);
  expect(npy(bare("npy", "--channels", "3"), Uint8Array)).toEqual(["|u1", [50_000, 3], values]);
  expect(JSON.parse(bare("json").stdout).records).toEqual([values]);
  expect(lines(bare("csv", "--channels", "3")).at(-1)).toBe(`0,${values.slice(-3)}`);
});

it("summarizes and exports a large file from a stream", () => {
  const sweep = Float32Array.from({ length: 2 ** 16 }, (_, i) => i);
  const cwd = scratch({
    "big.dat": datalog(SWEEP_TYPE, new Array(130).fill(join(string("a"), u32(2 ** 16), f32(sweep)))),
  });
  expect(JSON.parse(unbyte(["big.dat", "--json"], { cwd }).stdout)).toMatchObject({
    recordCount: 130,
    fields: [{ count: 130 }, { shape: [2 ** 16], max: 2 ** 16 - 1 }],
    warnings: [],
  });
  const { shape, data } = splitNpy(unbyte(["export", "big.dat", "--to", "npy"], { cwd }).bytes);
  expect([shape, sha256(data.subarray(-sweep.byteLength))]).toEqual([[130, 2 ** 16], sha256(sweep)]);
});
