import { expect, it } from "vitest";
import { splitNpy, unbyte } from "../support/command.js";
import { samplesOf, sha256 } from "../support/samples.js";
import { data, file, record } from "./records.js";

const [doubles] = samplesOf("ihex");
const input = file(data(0x10, 1, 2, 0xff, 0xfe), data(0x16, 5), record(0, 5, [0, 0, 0, 0x10]));
const exported = (args) => unbyte(["export", "-", "--to", ...args.split(" ")], { input });

it("prints a memory map", () => {
  expect(unbyte(["-"], { input }).stdout.split("\n")).toEqual([
    "standard input: Intel HEX image, 5 bytes in 2 segments",
    "Records        4",
    "Start address  0x00000010",
    "",
    "First       Last        Bytes  Gap after",
    "0x00000010  0x00000013      4          2",
    "0x00000016  0x00000016      1",
    "",
  ]);
});

it("exports the bytes with the gaps filled", () => {
  expect([...exported("bin").bytes]).toEqual([1, 2, 0xff, 0xfe, 0xff, 0xff, 5]);
  expect([...exported("bin --fill 0").bytes]).toEqual([1, 2, 0xff, 0xfe, 0, 0, 5]);
});

it("exports values to csv, with their addresses", () => {
  expect(exported("csv --as i16be --at 0x10").stdout).toBe("address,value\n16,258\n18,-2\n");
  expect(exported("csv --as u8 --at 0x11 --count 1").stdout).toBe("address,value\n17,2\n");
});

it("exports a file's only segment to npy without an address", () => {
  const { dtype, shape, data } = splitNpy(unbyte(["export", doubles.path, "--to", "npy", "--as", "f64le"]).bytes);
  expect([dtype, shape, sha256(data)]).toEqual(["<f8", [24], doubles.expect.segments[0].sha256]);
});

it.each([
  ["csv", 2, /give --as/],
  ["npy --as f16", 2, /no value type f16; .* le or be/],
  ["csv --as u16le --byte-order big", 2, /contradicts/],
  ["csv --as uint16 --at 0x10", 2, /byte order.*u16le .* 513, 65279; .*u16be .* 258, 65534/],
  ["bin --at 0x17", 2, /no data from 0x17/],
  ["csv --as u8", 2, /give --at: .* 0x10, 0x16/],
  ["bin --fill 256", 2, /--fill is one byte/],
  ["csv --as u8 --at 0x10 --count 5", 1, /no data at address 0x14/],
])("refuses --to %s", (args, status, message) => {
  expect(exported(args)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
});

it("exports a range of addresses, and says when most of it is fill", () => {
  const [part, wide] = [exported("bin --at 0x13 --count 2"), exported("bin --at 0x16 --count 3 --fill 0")];
  expect([[...part.bytes], part.stderr]).toEqual([[0xfe, 0xff], ""]);
  expect([[...wide.bytes], wide.stderr]).toEqual([[5, 0, 0], expect.stringMatching(/fill, 2 of the 3 bytes/)]);
});

it("says that bytes are left over, unless a count was given", () => {
  expect(exported("csv --as u16be --at 0x11").stderr).toMatch(/left out: 1 byte at 0x13/);
  expect(exported("csv --as u16be --at 0x11 --count 1").stderr).toBe("");
});

it.each(["double --byte-order little", "float64le", "Double-LE"])("takes --as %s", (as) => {
  const { stdout } = unbyte(["export", doubles.path, "--to", "csv", "--count", "1", "--as", ...as.split(" ")]);
  expect(stdout).toBe(`address,value\n${0x20000100},21.5\n`);
});

it("shows floats both ways when no byte order is given", () => {
  const { status, stderr } = unbyte(["export", "-", "--to", "csv", "--as", "float"], {
    input: file(data(0, 0x3d, 0xcc, 0xcc, 0xcd)),
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/f32le .* -429492100; .*f32be .* 0\.1\n/)]);
});

it("passes the word size and the rule for overlaps on", () => {
  const { bytes } = unbyte(["export", "-", "--to", "bin", "--word-size", "2", "--overlap", "last"], {
    input: file(data(0, 1, 2, 3, 4), data(1, 5, 6)),
  });
  expect([...bytes]).toEqual([1, 2, 5, 6]);
});
