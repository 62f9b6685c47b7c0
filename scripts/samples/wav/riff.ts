// Puts RIFF chunks together, for what no tool here writes. The tests and the benchmark use it too.

type Part = Uint8Array | string;

export function join(...parts: Part[]): Buffer {
  return Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : part)));
}

/** Little-endian integers of `width` bytes, signed or not. */
export function integers(width: number, ...values: (number | bigint)[]): Buffer {
  return Buffer.from(
    values.flatMap((value) => Array.from({ length: width }, (_, i) => Number((BigInt(value) >> BigInt(8 * i)) & 255n))),
  );
}

export function header(id: string, size: number): Buffer {
  return join(id, integers(4, size));
}

/** With its pad byte. */
export function chunk(id: string, ...parts: Part[]): Buffer {
  const body = join(...parts);
  return join(header(id, body.length), body, "\0".repeat(body.length % 2));
}

export function riff(...chunks: Part[]): Buffer {
  const body = join("WAVE", ...chunks);
  return join(header("RIFF", body.length), body);
}

export interface Format {
  readonly tag?: number;
  readonly channels?: number;
  readonly rate?: number;
  readonly bits?: number;
  readonly align?: number;
}

export function fmt(format: Format = {}, ...extension: Part[]): Buffer {
  const { tag = 1, channels = 1, rate = 8000, bits = 16, align = channels * Math.ceil(bits / 8) } = format;
  return chunk("fmt ", integers(2, tag, channels), integers(4, rate, rate * align), integers(2, align, bits), ...extension);
}

export function cue(...points: (readonly [id: number, offset: number])[]): Buffer {
  const records = points.map(([id, offset]) => join(integers(4, id, 0), "data", integers(4, 0, 0, offset)));
  return chunk("cue ", integers(4, points.length), Buffer.concat(records));
}

/** The start of an RF64 file whose `data` has `size` bytes, up to those bytes. */
export function rf64Head(format: Format, size: number): Buffer {
  const rest = join(fmt(format), header("data", -1));
  return join(header("RF64", -1), "WAVE", chunk("ds64", integers(8, 40 + rest.length + size, size, 0), integers(4, 0)), rest);
}
