// Files of about ten times the size of the benchmark's, and some of very many small parts.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import {
  cluster,
  datalog,
  descriptor,
  f32,
  f64,
  join,
  string,
  SWEEP_TYPE,
  table,
  u32,
} from "../../samples/labview/layout.js";
import { chunk, fmt, integers, riff } from "../../samples/wav/riff.js";
import { writeCapture } from "../capture.js";
import { random } from "../job.js";
import { response, u16 } from "../jobs/dns.js";
import { image as hexImage } from "../jobs/ihex.js";
import { ascii, binary } from "../jobs/stl.js";
import { fragmented, steady } from "../jobs/tdms.js";

export interface Large {
  readonly file: string;
  readonly flags?: readonly string[];
  /** Each kind, with the flags that it needs. */
  readonly exports: readonly string[];
  write(path: string): void;
}

const sample = (path: string): Buffer => readFileSync(new URL(`../../../samples/${path}`, import.meta.url));
const repeated = (part: Uint8Array, count: number): Buffer => Buffer.alloc(part.length * count, part);
const noise = (length: number): Buffer =>
  Buffer.alloc(
    length,
    Uint8Array.from({ length: 9973 }, (_, i) => (i * i) >> 5),
  );

const whole =
  (...parts: (() => Uint8Array | string)[]) =>
  (path: string): void => {
    writeFileSync(path, "");
    for (const part of parts) appendFileSync(path, part());
  };

function bitmap(width: number, height: number): Buffer {
  const size = width * height * 3;
  return Buffer.concat([
    Buffer.from("BM"),
    integers(4, 54 + size, 0, 54, 40, width, height, 1 + (24 << 16), 0, size, 0, 0, 0, 0),
    noise(size),
  ]);
}

/** A datalog with no index whose records are all `record`. */
function log(type: Uint8Array, record: Uint8Array, count: number): Buffer {
  const head = datalog(type, [], { indexed: false });
  head.set(u32(count), 8);
  return Buffer.concat([head, repeated(record, count)]);
}

function framed(message: number[]): Uint8Array {
  return Uint8Array.from([...u16(message.length), ...message]);
}

const NUMBERS = ["csv", "npy"];
const SWEEP = (): Buffer => join(string("sweep"), u32(80_000), f32(Float32Array.from({ length: 80_000 }, random(1))));

export const LARGE: readonly Large[] = [
  { file: "photo.bmp", exports: ["png"], write: whole(() => bitmap(10_000, 6000)) },
  {
    file: "program.exe",
    exports: [],
    write: whole(
      () => sample("pe/x64-app.exe"),
      () => noise(1e8),
    ),
  },
  {
    file: "million.tar",
    exports: ["bin --entry notes/hello.txt"],
    write: whole(
      () => repeated(sample("tar/notes.tar").subarray(0, 512), 1e6),
      () => sample("tar/notes.tar"),
    ),
  },
  {
    file: "half-hour.wav",
    exports: [...NUMBERS, "wav"],
    write: whole(() => riff(fmt({ channels: 2, rate: 44_100 }), chunk("data", noise(4 * 1800 * 44_100)))),
  },
  {
    file: "firmware.hex",
    exports: ["bin", "csv --as u16le", "npy --as u16le"],
    write: whole(() => hexImage(10 * 2 ** 20)),
  },
  { file: "binary.stl", exports: NUMBERS, write: whole(() => binary(5e6)) },
  { file: "ascii.stl", exports: NUMBERS, write: whole(() => ascii(5e5)) },
  { file: "sweeps.dat", exports: [...NUMBERS, "json"], write: whole(() => log(SWEEP_TYPE, SWEEP(), 1560)) },
  {
    file: "small-records.dat",
    exports: [...NUMBERS, "json"],
    write: whole(() => log(table([descriptor(0x0a), cluster([0, 0])]), f64([1.5, -2]), 1e7)),
  },
  {
    file: "table.dat",
    exports: [...NUMBERS, "json"],
    write: whole(() => repeated(Buffer.from("0.125\t300.500\t-7.250\r\n"), 5e6)),
  },
  { file: "run.tdms", exports: [...NUMBERS, "json"], write: whole(() => steady(700, 10_000)) },
  { file: "fragments.tdms", exports: [...NUMBERS, "json"], write: whole(() => fragmented(5e5)) },
  {
    file: "transfer.dns",
    flags: ["--format", "dns", "--framing", "tcp"],
    exports: [],
    write: whole(() => repeated(framed(response(random(1))), 1e5)),
  },
  { file: "traffic.pcap", exports: ["csv", "json"], write: (path) => void writeCapture(path, 2e8) },
];
