// Writes TDMS segments after NI's "TDMS File Format Internal Structure", for samples, tests and benchmarks.

/** A number is a double, unless it is given with its type, as `["u32", 5]`. */
type Property = string | number | boolean | Date | readonly [NumberType, number | bigint];
export type Properties = Readonly<Record<string, Property>>;
type Value = number | bigint | string | Date;

const TYPES = {
  i8: [1, 1, "setInt8"],
  i16: [2, 2, "setInt16"],
  i32: [3, 4, "setInt32"],
  i64: [4, 8, "setBigInt64"],
  u8: [5, 1, "setUint8"],
  u16: [6, 2, "setUint16"],
  u32: [7, 4, "setUint32"],
  u64: [8, 8, "setBigUint64"],
  f32: [9, 4, "setFloat32"],
  f64: [10, 8, "setFloat64"],
  bool: [0x21, 1, "setUint8"],
} as const;
type NumberType = keyof typeof TYPES;
type Type = NumberType | "string" | "timestamp";

const [STRING, TIME_STAMP] = [0x20, 0x44];
const UNIX_EPOCH = 2082844800n;

/** A scaler of DAQmx. `offset` is in bits for a digital line. */
type Scaler = readonly [typeCode: number, buffer: number, offset: number, scaleId: number];

export interface TdmsObject {
  readonly path: string;
  readonly properties?: Properties;
  /** With `values`, it makes the index and one chunk of raw data. */
  readonly type?: Type;
  readonly values?: readonly Value[];
  /** An index whose raw data is given to the segment, or the word for that of the segment before. */
  readonly index?:
    | "as before"
    | { readonly code: number; readonly count: number | bigint; readonly dimension?: number }
    | { readonly count: number; readonly scalers: readonly Scaler[]; readonly widths: number[]; digital?: true };
}

interface Settings {
  readonly bigEndian?: boolean;
  readonly interleaved?: boolean;
  /** Set to add to the list of objects of the segment before. */
  readonly keepsList?: boolean;
  readonly neverClosed?: boolean;
  readonly version?: number;
  /** In place of the objects' `values`. */
  readonly data?: Uint8Array;
}

class Encoder {
  private readonly littleEndian: boolean;

  constructor(littleEndian: boolean) {
    this.littleEndian = littleEndian;
  }

  number(type: NumberType, ...values: readonly (number | bigint)[]): Buffer {
    const [, width, set] = TYPES[type];
    const view = new DataView(new ArrayBuffer(width * values.length));
    values.forEach((value, i) => {
      view[set](i * width, (set.includes("Big") ? BigInt(value) : value) as never, this.littleEndian);
    });
    return Buffer.from(view.buffer);
  }

  text(text: string): Buffer {
    return Buffer.concat([this.number("u32", Buffer.byteLength(text)), Buffer.from(text)]);
  }

  time(date: Date): Buffer {
    const seconds = Math.floor(date.getTime() / 1000);
    const fraction = (BigInt(date.getTime() - 1000 * seconds) << 64n) / 1000n;
    const halves = [this.number("u64", fraction), this.number("i64", BigInt(seconds) + UNIX_EPOCH)];
    return Buffer.concat(this.littleEndian ? halves : halves.reverse());
  }

  values(type: Type, values: readonly Value[]): Buffer {
    if (type === "timestamp") return Buffer.concat((values as Date[]).map((date) => this.time(date)));
    if (type !== "string") return this.number(type, ...(values as number[]));
    let end = 0;
    const ends = (values as string[]).map((text) => (end += Buffer.byteLength(text)));
    return Buffer.concat([this.number("u32", ...ends), Buffer.from(values.join(""))]);
  }

  object(object: TdmsObject): Buffer[] {
    const entries = Object.entries(object.properties ?? {});
    const properties = entries.flatMap(([name, value]) => [this.text(name), ...this.property(value)]);
    return [this.text(object.path), ...this.index(object), this.number("u32", entries.length), ...properties];
  }

  private property(value: Property): Buffer[] {
    if (typeof value === "string") return [this.number("u32", STRING), this.text(value)];
    if (value instanceof Date) return [this.number("u32", TIME_STAMP), this.time(value)];
    const plain = typeof value === "boolean" ? "bool" : "f64";
    const [type, number] = typeof value === "object" ? value : ([plain, Number(value)] as const);
    return [this.number("u32", TYPES[type][0]), this.number(type, number)];
  }

  private index({ type, values = [], index }: TdmsObject): Buffer[] {
    const [u32, u64] = (["u32", "u64"] as const).map((kind) => this.number.bind(this, kind));
    if (type === "string") return [u32(28, STRING, 1), u64(values.length, this.values(type, values).length)];
    if (type) return [u32(20, type === "timestamp" ? TIME_STAMP : TYPES[type][0], 1), u64(values.length)];
    if (typeof index !== "object") return [u32(index ? 0 : 0xffffffff)];
    if ("code" in index) return [u32(20, index.code, index.dimension ?? 1), u64(index.count)];
    const { count, scalers, widths, digital } = index;
    const listed = scalers.flatMap(([code, buffer, offset, id]) => {
      return [u32(code, buffer, offset), this.number(digital ? "u8" : "u32", 0), u32(id)];
    });
    const head = [u32(digital ? 0x126a : 0x1269, 0xffffffff, 1), u64(count), u32(scalers.length)];
    return [...head, ...listed, u32(widths.length, ...widths)];
  }
}

function chunkOf(objects: readonly TdmsObject[], encoder: Encoder, interleaved = false): Buffer {
  const filled = objects.flatMap(({ type, values }) => (type && values ? [{ type, values }] : []));
  if (!interleaved) return Buffer.concat(filled.map(({ type, values }) => encoder.values(type, values)));
  const row = (i: number): Buffer[] => filled.map(({ type, values }) => encoder.values(type, [values[i]]));
  return Buffer.concat(filled[0].values.flatMap((_, i) => row(i)));
}

/** With no objects, it has no metadata. */
export function segment(objects: readonly TdmsObject[], settings: Settings = {}): Buffer {
  const { bigEndian = false, interleaved, keepsList, neverClosed, version = 4713 } = settings;
  const encoder = new Encoder(!bigEndian);
  const listed = [encoder.number("u32", objects.length), ...objects.flatMap((object) => encoder.object(object))];
  const metadata = Buffer.concat(objects.length > 0 ? listed : []);
  const data = settings.data ?? chunkOf(objects, encoder, interleaved);
  const ofDaqmx = objects.some(({ index }) => typeof index === "object" && "scalers" in index);
  const flags = [0, objects.length, objects.length && !keepsList, data.length, 0, interleaved, bigEndian, ofDaqmx];
  const toc = flags.reduce<number>((word, flag, bit) => (flag ? word | (1 << bit) : word), 0);
  const rest = neverClosed ? 2n ** 64n - 1n : metadata.length + data.length;
  const leadIn = [encoder.number("u32", version), encoder.number("u64", rest, metadata.length)];
  return Buffer.concat([Buffer.from("TDSm"), Buffer.of(toc, 0, 0, 0), ...leadIn, metadata, data]);
}

/** Little-endian raw data. */
export function raw(type: Type, ...values: readonly Value[]): Buffer {
  return new Encoder(true).values(type, values);
}

/** The properties of a chain of NI's scales, numbered from `first`. Each takes the one before, if there is one. */
export function scales(chain: readonly (readonly [type: string, settings: Properties])[], first = 0): Properties {
  const entries = chain.flatMap(([type, settings], i) => {
    const id = first + i;
    const all = Object.entries({ Input_Source: ["u32", (id - 1) >>> 0], ...settings });
    return [[`NI_Scale[${id}]_Scale_Type`, type], ...all.map(([name, value]) => [`NI_Scale[${id}]_${type}_${name}`, value])];
  });
  return { NI_Scaling_Status: "unscaled", NI_Number_Of_Scales: ["u32", first + chain.length], ...Object.fromEntries(entries) };
}

/** A list as a scale's settings hold one. */
export function listed(name: string, items: readonly number[]): Properties {
  return { [`${name}_Size`]: ["u32", items.length], ...Object.fromEntries(items.map((item, i) => [`${name}[${i}]`, item])) };
}
