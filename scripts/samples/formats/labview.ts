// No free tool writes a datalog, so these are made from the layout.
import { writeFileSync } from "node:fs";
import {
  array,
  type Bytes,
  cluster,
  datalog,
  descriptor,
  f32,
  f64,
  oldVariant,
  padded,
  pstr,
  string,
  SWEEP_TYPE,
  table,
  text,
  u16,
  u32,
  variant,
} from "../labview/layout.js";
import { textSamples } from "../labview/text.js";
import { python, type Sample } from "../tools.js";

/** Follows the index, and knows the type beforehand. */
const READ_SWEEPS = `
import json, struct, sys, numpy as np
data = open(sys.argv[1], "rb").read()
count, root = struct.unpack_from(">II", data, 8)
records = []
for at in struct.unpack_from(f">{count}I", data, root):
    (length,) = struct.unpack_from(">i", data, at)
    (size,) = struct.unpack_from(">i", data, at + 4 + length)
    if at + 8 + length + 4 * size > len(data): break
    samples = np.frombuffer(data, ">f4", size, at + 8 + length)
    records.append({"field0": data[at + 4:at + 4 + length].decode(), "empty array": samples.tolist()})
print(json.dumps(records))
`;

const WRITE_HEADERLESS = `
import json, numpy as np
blocks = [np.arange(2 * n).reshape(2, n) / 4 - n for n in (3, 5, 4)]
with open("blocks-le.bin", "wb") as file:
    for block in blocks: file.write(np.array(block.shape, "<i4").tobytes() + block.astype("<f8").tobytes())
counts = (np.arange(48) * 1301 - 30000).astype(">i2")
counts.tofile("bare-i16.bin")
print(json.dumps([[block.tolist() for block in blocks], [counts.tolist()]]))
`;

const SWEEP_NOTATION = '{string, "empty array": f32[]}';
/** 2021-03-04 05:06:07.5 UTC */
const START = "00000000 DC661B3F 80000000 00000000";
const START_JSON = {
  time: "2021-03-04T05:06:07.5Z",
  secondsSince1904: 3697679167.5,
  seconds: "3697679167",
  fraction: "9223372036854775808",
};

function given(file: string, bytes: Uint8Array, type: string, records: unknown[]): Sample {
  writeFileSync(file, bytes);
  return { file, madeWith: "the layout", oracle: "the values given to the writer", expect: { type, records } };
}

/** Sweeps of four interleaved channels: triangle waves of different heights, around 0, 1, 2 and 3. */
function sweeps(file: string, count: number, cut = 0): Sample {
  const level = (sweep: number, i: number): number => (i % 4) + (Math.abs(((i >> 2) + sweep) % 16 - 8) * ((i % 4) + 1)) / 64;
  const records = Array.from({ length: count }, (_, sweep) => [
    string(`09:30:0${sweep};0.0001`),
    u32(160),
    f32(Array.from({ length: 160 }, (__, i) => level(sweep, i))),
  ]);
  const bytes = datalog(SWEEP_TYPE, records);
  writeFileSync(file, bytes.subarray(0, bytes.length - cut));
  const expect = { type: SWEEP_NOTATION, records: python(READ_SWEEPS, file) };
  return { file, madeWith: "the layout", oracle: "NumPy", ...(cut > 0 && { warns: true }), expect };
}

function settings(): Sample {
  const mode = descriptor(0x16, [padded([u16(2), pstr("idle"), pstr("ramp")]), "00"], "mode");
  const type = table([
    descriptor(0x04, "00", "ticks"),
    descriptor(0x0b, "00", "scale"),
    descriptor(0x1a, ["0002 0003 0001 0002 FFFF", "00"], "speed"),
    descriptor(0x0c, "00", "z"),
    descriptor(0xf1, [u32(0, 1), pstr("Mode.ctl"), u16(mode.length + 4), mode.subarray(2)]),
    descriptor(0x21, "", "armed"),
    descriptor(0x32, "FFFFFFFF", "folder"),
    descriptor(0x54, "0006", "started"),
    descriptor(0x53, "", "extra"),
    cluster([0, 1, 2, 3, 4, 5, 6, 7, 8]),
  ]);
  const record = [
    ["FFFFFFFF FFFFFFFB", "3FFF8000 00000000 00000000 00000000", f64([2.5]), f32([1, -1]), "0001", "01"],
    ["50544830 0000000B 0000 0002", pstr("C"), pstr("data"), START, variant([descriptor(0x03, "00")], u32(7))],
  ];
  const notation =
    '{"ticks": i64, "scale": ext, "speed": f64<m s^-1>, "z": cf32, "mode": enum<u16>("idle", "ramp"), ' +
    '"armed": bool, "folder": path, "started": timestamp, "extra": variant}';
  const numbers = { ticks: "-5", scale: 1.5, speed: 2.5, z: { re: 1, im: -1 }, mode: 1, armed: true };
  const value = { ...numbers, folder: "C:\\data", started: START_JSON, extra: { value: 7, attributes: {} } };
  return given("settings.dat", datalog(type, [record], { version: "09008000" }), notation, [value]);
}

function instruments(): Sample {
  const type = table([
    descriptor(0x70, ["000E", pstr("Instr"), "0000", variant([descriptor(0)], "")], "port"),
    descriptor(0x70, "0002", "log file"),
    descriptor(0x37, "FFFFFFFF 000A", "channel"),
    descriptor(0x5f, ["0351 0014 00000005", "00".repeat(48)], "input"),
    cluster([0, 1, 2, 3]),
  ]);
  const record = [string("COM3"), u32(7), string("Dev1/ai0"), "FFFFFFFF FFFF4000"];
  const notation = '{"port": string, "log file": u32, "channel": string, "input": fxp<i20, 5>}';
  const value = { port: "COM3", "log file": 7, channel: "Dev1/ai0", input: -1.5 };
  return given("instruments.dat", datalog(type, [record], { version: "09008000" }), notation, [value]);
}

function waveforms(file: string, version: string, type: Bytes, attributesOf: (name: string) => Bytes): Sample {
  const channels = { ai0: [0, 0.5, 1, 0.5], ai1: [-1, -2, -3, -4] };
  const entries = Object.entries(channels);
  const flat = entries.map(([name, samples]) => [START, f64([0.25]), u32(4), f64(samples), "00".repeat(9), attributesOf(name)]);
  const record = entries.map(([name, samples]) => ({ t0: START_JSON, dt: 0.25, samples, attributes: { NI_ChannelName: name } }));
  return given(file, datalog(type, [[u32(2), flat]], { version }), "waveform<f64>[]", [record]);
}

function inlineWaveformType(): Bytes {
  const t0 = descriptor(0x54, ["0006", cluster(new Array<Buffer>(4).fill(descriptor(0x03)))], "t0");
  const error = cluster([descriptor(0x21, "", "status"), descriptor(0x03, "", "code"), text("source")], "error");
  const parts = [t0, descriptor(0x0a, "", "dt"), array(descriptor(0x0a), 1, "Y"), error, descriptor(0x53, "", "attributes")];
  return array(descriptor(0x54, ["0003", cluster(parts)]), 1, "datalog record");
}

export function makeSamples(): Sample[] {
  const [blocks, counts] = python<unknown[][]>(WRITE_HEADERLESS);
  const headerless = { madeWith: "NumPy", oracle: "NumPy" };
  const notes = Array.from({ length: 130 }, (_, i) => String(i));
  const gbk = Buffer.from("cec2b6c8", "hex");
  const tableType = table([descriptor(0x54, "0003"), array(0, 1, "datalog record")]);
  return [
    sweeps("sweeps.DAT", 5),
    sweeps("cut-short.DAT", 2, 100),
    settings(),
    waveforms("waveforms.dat", "08008005", tableType, (name) =>
      variant([descriptor(0)], "", [["NI_ChannelName", variant([text()], string(name))]]),
    ),
    waveforms("waveforms-v7.dat", "07008000", inlineWaveformType(), (name) =>
      oldVariant(descriptor(0), "", [["NI_ChannelName", oldVariant(text(), string(name))]]),
    ),
    given("two-level-index.dat", datalog(table([text()]), notes.map(string)), "string", notes),
    {
      ...given(
        "no-index-gbk.dat",
        datalog(table([descriptor(0x0a, "", gbk), cluster([0])]), [f64([21.5]), f64([22])], { indexed: false }),
        '{"温度": f64}',
        [{ 温度: 21.5 }, { 温度: 22 }],
      ),
      options: { encoding: "gbk" },
    },
    { file: "blocks-le.bin", ...headerless, options: { type: "f64[,]", byteOrder: "little" }, expect: { type: "f64[,]", records: blocks } },
    { file: "bare-i16.bin", ...headerless, options: { type: "i16[]", sizePrefix: false }, expect: { type: "i16[]", records: counts } },
    instruments(),
    ...textSamples(),
  ];
}
