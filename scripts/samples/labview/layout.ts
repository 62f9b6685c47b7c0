// Writes LabVIEW's structures from their layout, for samples, tests and the benchmark. It shares no code with the reader.

/** A string stands for its bytes in hex. */
export type Bytes = Uint8Array | string | readonly Bytes[];

export function join(...parts: Bytes[]): Buffer {
  return joinAll(parts);
}

function joinAll(parts: readonly Bytes[]): Buffer {
  const bytesOf = (part: Bytes): Uint8Array =>
    typeof part === "string" ? Buffer.from(part.replace(/\s/g, ""), "hex") : part instanceof Uint8Array ? part : joinAll(part);
  return Buffer.concat(parts.map(bytesOf));
}

export const u16 = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer).swap16();
export const u32 = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer).swap32();
export const f32 = (values: ArrayLike<number>): Buffer => Buffer.from(Float32Array.from(values).buffer).swap32();
export const f64 = (values: ArrayLike<number>): Buffer => Buffer.from(Float64Array.from(values).buffer).swap64();

type Text = string | Uint8Array;

export const string = (text: Text): Buffer => join(u32(Buffer.from(text).length), Buffer.from(text));
export const pstr = (text: Text): Buffer => join(Uint8Array.of(Buffer.from(text).length), Buffer.from(text));
export const padded = (bytes: Bytes): Buffer => join(bytes, join(bytes).length % 2 ? "00" : "");

export function descriptor(code: number, body: Bytes = "", label?: Text): Buffer {
  const content = join(Uint8Array.of(label === undefined ? 0 : 0x40, code), body, label === undefined ? "" : padded(pstr(label)));
  return join(u16(content.length + 2), content);
}

/** A nested descriptor, or the position of a table entry. */
type Member = Uint8Array | number;

const member = (of: Member): Bytes => (typeof of !== "number" ? of : of < 0x8000 ? u16(of) : u32(of + 2 ** 31));

export const text = (label?: Text): Buffer => descriptor(0x30, "FFFFFFFF", label);

export function array(element: Member, rank = 1, label?: Text): Buffer {
  return descriptor(0x40, [u16(rank), "FFFFFFFF".repeat(rank), member(element)], label);
}

export function cluster(members: readonly Member[], label?: Text): Buffer {
  return descriptor(0x50, [u16(members.length), members.map(member)], label);
}

/** A table whose last entry is the type. */
export function table(entries: readonly Uint8Array[]): Buffer {
  return join(u32(entries.length), entries, u16(1), member(entries.length - 1));
}

type Attributes = readonly (readonly [name: string, variant: Bytes])[];

function attributeList(attributes: Attributes): Bytes {
  return [u32(attributes.length), attributes.map(([name, value]) => [string(name), value])];
}

export function variant(entries: readonly Uint8Array[], value: Bytes, attributes: Attributes = []): Buffer {
  return join("16008000", table(entries), value, attributeList(attributes));
}

/** A variant from before LabVIEW 8. */
export function oldVariant(type: Bytes, value: Bytes, attributes: Attributes = []): Buffer {
  const rest = join(type, value, attributeList(attributes));
  return join(u32(rest.length + 4), rest);
}

const SLOTS = 128;

/** Lays out the records from offset `start`, with each index block appended when it is first needed. */
function withIndex(start: number, records: readonly Uint8Array[]): { root: number; parts: Uint8Array[] } {
  const parts: Uint8Array[] = [];
  let end = start;
  const append = (part: Uint8Array): number => (end += parts[parts.push(part) - 1].length) - part.length;
  /** The newest block of each level, from the leaves up. */
  const open: Buffer[] = [];
  let root = 0;
  records.forEach((record, i) => {
    const link = (level: number, offset: number): void =>
      void open[level].writeUInt32BE(offset, (Math.floor(i / SLOTS ** level) % SLOTS) * 4);
    if (i === 0 || i === SLOTS ** open.length) {
      open.push(Buffer.alloc(SLOTS * 4));
      open[open.length - 1].writeUInt32BE(root);
      root = append(open[open.length - 1]);
    }
    for (let level = open.length - 2; level >= 0; level--) {
      if (i % SLOTS ** (level + 1) === 0) link(level + 1, append((open[level] = Buffer.alloc(SLOTS * 4))));
    }
    link(0, append(record));
  });
  return { root, parts };
}

export function datalog(type: Bytes, records: readonly Bytes[], { version = "08008005", indexed = true } = {}): Buffer {
  const flat = records.map((record) => join(record));
  const { root, parts } = indexed ? withIndex(16 + join(type).length, flat) : { root: 0, parts: flat };
  return join(Buffer.from("DTLG"), version, u32(records.length, root), type, parts);
}

/** `{string, "empty array": f32[]}`, the type in NI's example of writing a datalog. */
export const SWEEP_TYPE = table([text(), descriptor(0x09), array(1, 1, "empty array"), cluster([0, 2])]);
