// Long lists of small structures, by a generated reader, by binary-parser and by the reader that Kaitai itself writes.
import { parse as parseYaml } from "yaml";
import { generate, generated } from "../described.js";
import { contender, type Contender, digestOf, type Job, peer, random } from "../job.js";

const COUNT = 300_000;

type Chained =
  "uint8" | "int16le" | "uint16le" | "uint32le" | "floatle" | "bit1" | "bit7" | "string" | "array" | "choice";
type Parser = Record<Chained, (name: string, options?: object) => Parser> & { parse(bytes: Uint8Array): List };

interface List {
  readonly items: readonly object[];
}

interface Shape {
  readonly id: string;
  readonly title: string;
  /** The description's types, of which one is `item`. */
  readonly types: string;
  /** Writes an item at `at`, and gives its end. */
  write(bytes: Buffer, at: number, next: () => number): number;
  /** The same item for binary-parser. */
  parser(start: () => Parser): Parser;
}

const rows: Shape = {
  id: "rows",
  title: "fixed rows",
  types: `
  item:
    seq:
      - { id: id, type: u4 }
      - { id: kind, type: u2 }
      - { id: level, type: s2 }
      - { id: x, type: f4 }
      - { id: y, type: f4 }`,
  write(bytes, at, next) {
    at = bytes.writeUInt32LE(Math.floor(next() * 1e6), at);
    at = bytes.writeUInt16LE(Math.floor(next() * 1000), at);
    at = bytes.writeInt16LE(Math.floor(next() * 2000) - 1000, at);
    return bytes.writeFloatLE(next(), bytes.writeFloatLE(next(), at));
  },
  parser: (start) => start().uint32le("id").uint16le("kind").int16le("level").floatle("x").floatle("y"),
};

const frames: Shape = {
  id: "frames",
  title: "sized frames with a switch",
  types: `
  item:
    seq:
      - { id: kind, type: u1 }
      - { id: len_body, type: u1 }
      - { id: body, size: len_body, type: { switch-on: kind, cases: { 0: reading, 1: position, 2: note } } }
  reading:
    seq:
      - { id: probe, type: u1 }
      - { id: level, type: s2 }
  position:
    seq:
      - { id: x, type: f4 }
      - { id: y, type: f4 }
  note:
    seq:
      - { id: text, type: strz, encoding: UTF-8 }`,
  write(bytes, at, next) {
    // One frame in ten is a note.
    const kind = Math.floor(next() / 0.45);
    let end = at + 2;
    if (kind === 0) end = bytes.writeInt16LE(Math.floor(next() * 2000) - 1000, bytes.writeUInt8(at % 8, end));
    else if (kind === 1) end = bytes.writeFloatLE(next(), bytes.writeFloatLE(next(), end));
    else end += bytes.write(`sensor ${Math.floor(next() ** 4 * 1e6)}\0`, end);
    bytes.set([kind, end - at - 2], at);
    return end;
  },
  // It does not hold a body to its size, which would cost it a parser call and a view for each.
  parser: (start) =>
    start()
      .uint8("kind")
      .uint8("lenBody")
      .choice("body", {
        tag: "kind",
        choices: {
          0: start().uint8("probe").int16le("level"),
          1: start().floatle("x").floatle("y"),
          2: start().string("text", { zeroTerminated: true }),
        },
      }),
};

const varints: Shape = {
  id: "varints",
  title: "nested varints",
  types: `
  item:
    seq:
      - { id: groups, type: group, repeat: until, repeat-until: not _.has_next }
  group:
    seq:
      - { id: has_next, type: b1 }
      - { id: digit, type: b7 }`,
  write(bytes, at, next) {
    let value = Math.floor(2 ** (next() * 28));
    for (; value > 0x7f; value >>= 7) bytes[at++] = 0x80 | (value & 0x7f);
    return bytes.writeUInt8(value, at);
  },
  parser: (start) =>
    start().array("groups", {
      type: start().bit1("hasNext").bit7("digit"),
      readUntil: (group: { hasNext: number }) => !group.hasNext,
    }),
};

const descriptionOf = ({ id, types }: Shape): string => `
meta: { id: ${id}, endian: le }
seq:
  - { id: items, type: item, repeat: expr, repeat-expr: ${COUNT} }
types: ${types}
`;

function input(shape: Shape): Uint8Array {
  generate(shape.id, descriptionOf(shape));
  const [bytes, next] = [Buffer.alloc(COUNT * 32), random(1)];
  let end = 0;
  for (let i = 0; i < COUNT; i++) end = shape.write(bytes, end, next);
  return bytes.subarray(0, end);
}

/** Of the fields alone, with a bit as a number. */
function digest({ items }: List): string {
  const field = (name: string, value: unknown): unknown =>
    name.startsWith("_") ? undefined : typeof value === "boolean" ? Number(value) : value;
  return digestOf(JSON.stringify(items, field));
}

const classOf = ({ id }: Shape): string => id[0].toUpperCase() + id.slice(1);

async function ours(shape: Shape): Promise<(bytes: Uint8Array) => List> {
  return (await generated<Record<string, { parse(bytes: Uint8Array): List }>>(shape.id))[classOf(shape)].parse;
}

async function binaryParser(shape: Shape): Promise<Contender> {
  const { Parser } = await peer<{ Parser: { start(): Parser } }>("binary-parser");
  const list = Parser.start().array("items", { type: shape.parser(Parser.start), length: COUNT });
  return contender((bytes) => list.parse(bytes), digest);
}

interface Compiler {
  compile(language: string, ksy: unknown, importer: null, debug: boolean): Promise<Record<string, string>>;
}

async function stockKaitai(shape: Shape): Promise<Contender> {
  const { default: compiler } = await peer<{ default: Compiler }>("kaitai-struct-compiler");
  const { default: Stream } = await peer<{ default: new (bytes: Uint8Array) => unknown }>(
    "kaitai-struct/KaitaiStream.js",
  );
  const [script] = Object.values(await compiler.compile("javascript", parseYaml(descriptionOf(shape)), null, false));
  const exports: Record<string, new (io: unknown) => List> = {};
  new Function("exports", "require", script)(exports, () => Stream);
  return contender((bytes) => new exports[classOf(shape)](new Stream(bytes)), digest);
}

/** The bytes are parsed by the first run alone, which the median leaves out. */
async function plain(shape: Shape): Promise<Contender> {
  const { toPlain } = await peer<{ toPlain(list: List): List }>(
    new URL("../../../dist/src/runtime/index.js", import.meta.url).href,
  );
  const parse = await ours(shape);
  let list: List | undefined;
  return contender((bytes) => toPlain((list ??= parse(bytes))), digest);
}

export const jobs: Job[] = [rows, frames, varints].flatMap((shape): Job[] => {
  const parsing = async (): Promise<Contender> => contender(await ours(shape), digest);
  return [
    {
      name: `300,000 structures, ${shape.title}`,
      target: 1,
      input: () => input(shape),
      contenders: { unbyte: parsing, "binary-parser": () => binaryParser(shape), Kaitai: () => stockKaitai(shape) },
    },
    {
      name: `toPlain of 300,000 structures, ${shape.title}`,
      target: 0.5,
      input: () => input(shape),
      contenders: { unbyte: () => plain(shape), "the parse": parsing },
    },
  ];
});
