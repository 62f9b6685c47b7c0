import { generate, generated } from "../described.js";
import { contender, type Contender, digestOf, type Job, peer, random } from "../job.js";

const DESCRIPTION = `
meta: { id: log, endian: le }
seq:
  - { id: num_records, type: u4 }
  - { id: records, type: record, repeat: expr, repeat-expr: num_records }
types:
  record:
    seq:
      - { id: id, type: u4 }
      - { id: kind, type: u2 }
      - { id: level, type: f8 }
      - { id: len_name, type: u1 }
      - { id: name, type: str, size: len_name, encoding: UTF-8 }
`;

interface Log {
  readonly records: readonly { id: number; kind: number; level: number; name: string }[];
}

/** The data as JSON, with no sizes or counts: each contender works them out. */
function input(count: number): Uint8Array {
  generate("log", DESCRIPTION, "--write");

  const next = random(1);
  const records = Array.from({ length: count }, (_, id) => ({
    id,
    kind: Math.floor(next() * 1000),
    level: next(),
    name: `sensor ${Math.floor(next() ** 4 * 1e6)}`,
  }));
  return Buffer.from(JSON.stringify({ records }));
}

/** The JSON is parsed by the first run alone, which the median leaves out. */
function writing(write: (log: Log) => Uint8Array): Contender {
  let log: Log | undefined;
  return contender((json) => write((log ??= JSON.parse(json.toString()) as Log)), digestOf);
}

function byHand({ records }: Log): Uint8Array {
  const bytes = Buffer.alloc(records.reduce((size, { name }) => size + 15 + Buffer.byteLength(name), 4));
  let at = bytes.writeUInt32LE(records.length);
  for (const { id, kind, level, name } of records) {
    at = bytes.writeUInt32LE(id, at);
    at = bytes.writeUInt16LE(kind, at);
    at = bytes.writeDoubleLE(level, at);
    const length = bytes.write(name, at + 1);
    at = bytes.writeUInt8(length, at) + length;
  }
  return bytes;
}

type Restructure = Record<"uint8" | "uint16le" | "uint32le" | "doublele", unknown> &
  Record<"Struct" | "Array" | "String", new (...args: unknown[]) => { toBuffer(value: unknown): Uint8Array }>;

const contenders: Job["contenders"] = {
  async unbyte() {
    const { writeLog } = await generated<{ writeLog(log: Log): Uint8Array }>("log");
    return writing(writeLog);
  },
  async restructure() {
    const r = await peer<Restructure>("restructure");
    const name = new r.String(r.uint8, "utf8");
    const record = new r.Struct({ id: r.uint32le, kind: r.uint16le, level: r.doublele, name });
    const log = new r.Struct({ records: new r.Array(record, r.uint32le) });
    return writing((data) => log.toBuffer(data));
  },
  "a hand-written loop": async () => writing(byHand),
};

export const jobs: Job[] = [20_000, 200_000].map((count) => ({
  name: `Generated writer, ${count.toLocaleString("en")} records`,
  input: () => input(count),
  contenders,
}));
