import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { InputFile } from "../../src/inspect/input.js";
import { presenterFor, previewOf } from "../../src/inspect/preview/previews.js";
import { thinned } from "../../src/inspect/preview/series.js";
import { scratch } from "../support/command.js";
import { readSample } from "../support/samples.js";

async function partsOf(name, bytes, options = {}, request = {}) {
  const source = { size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) };
  const read = async function* () {
    yield bytes;
  };
  const input = await InputFile.open({ name, source, read }, options);
  return (await previewOf(input, presenterFor(input.format()), { selection: {}, compact: false, ...request })).parts;
}

const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const u32 = (number) => hex(number.toString(16).padStart(8, "0"));
const text = (value) => Buffer.concat([u32(value.length), Buffer.from(value)]);

/** A flattened waveform<u8> of four samples, one a second, named by its NI_ChannelName. */
function waveform(name, second) {
  const times = [u32(0), u32(second), Buffer.alloc(8), hex("3ff00000 00000000")];
  const attribute = [text("NI_ChannelName"), hex("15008000 00000001 00080030 ffffffff 0001 0000"), text(name), u32(0)];
  const variant = [hex("15008000 00000001 00040000 0001 0000 00000001"), ...attribute];
  return Buffer.concat([...times, u32(4), hex("01020304"), Buffer.alloc(9), ...variant]);
}

const waveformParts = (...waveforms) =>
  partsOf("a.bin", Buffer.concat([u32(waveforms.length), ...waveforms]), { type: "waveform<u8>[]" });

it("draws waveforms of one name that overlap in time as two channels", async () => {
  const [plot] = await waveformParts(waveform("Sine", 10), waveform("Sine", 10));
  expect(plot.series.map(({ label, values }) => [label, values.length])).toEqual([
    ["Sine", 4],
    ["Sine (2)", 4],
  ]);
});

it("breaks the line between blocks of a channel that leave a gap, and only there", async () => {
  const [plot] = await waveformParts(waveform("Sine", 10), waveform("Sine", 14), waveform("Sine", 100));
  expect([...thinned(plot.series[0], 100).values]).toEqual([1, 2, 3, 4, 1, 2, 3, 4, NaN, 1, 2, 3, 4]);
});

it("plots a text table against the column that is chosen", async () => {
  const table = Buffer.from("time\tvolts\tamps\n0\t5\t1\n1\t6\t4\n2\t7\t9\n");
  const [plot] = await partsOf("a.txt", table, { format: "labview" }, { x: "volts" });
  const amps = plot.series.find(({ label }) => label === "amps");
  expect([plot.xLabel, [...amps.x], [...amps.values]]).toEqual(["volts", [5, 6, 7], [1, 4, 9]]);
});

it("offers the whole entries of a tar that is cut, and not the one that is cut", async () => {
  const cwd = scratch({ "a.txt": "whole", "b.raw": Buffer.alloc(9000) });
  const archive = execFileSync("tar", ["--format=ustar", "-cf", "-", "a.txt", "b.raw"], { cwd });
  const [{ rows }] = await partsOf("a.tar", archive.subarray(0, 5000));
  expect(rows.map(([, content]) => content)).toEqual([{ entry: "a.txt", span: { from: 512, to: 517 } }, "cut short"]);
});

it("leads from each row of a capture to the first byte of its message", async () => {
  const bytes = Buffer.from(readSample("pcap", "ethernet.pcap"));
  const [{ rows }] = await partsOf("a.pcap", bytes);
  // The ids that tshark lists.
  expect(rows.map(([{ offset }]) => bytes.readUInt16BE(offset))).toEqual([0x64, 0x64, 0x65, 0x65, 0x65, 0x66, 0x67]);
});

it("shows the triangles and the records that lie before the damage, and says so", async () => {
  const facet = "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n";
  for (const [bytes, triangles] of [
    [readSample("stl", "ring.stl").subarray(0, 84 + 50 * 7 + 20), 7],
    [Buffer.from(`solid a\n${facet.repeat(3)}${facet.slice(0, 40)}`), 3],
  ]) {
    const [mesh, note] = await partsOf("a.stl", bytes);
    expect([mesh.positions.length / 9, note.text]).toEqual([triangles, expect.stringContaining("before the damage")]);
  }
  // The second record's checksum should be E5.
  const [map] = await partsOf("a.hex", Buffer.from(":0400100001000200E9\n:040014000100020000\n:00000001FF\n"));
  expect(map.rows.map(([address, size]) => [address, size])).toEqual([["0x00000010", "4 B"]]);
});
