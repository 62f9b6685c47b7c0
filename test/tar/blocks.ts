// Writes archives byte by byte, with the offsets that POSIX and the GNU tar manual give.

const FIELDS = {
  name: [0, 100],
  mode: [100, 8],
  uid: [108, 8],
  gid: [116, 8],
  size: [124, 12],
  mtime: [136, 12],
  type: [156, 1],
  link: [157, 100],
  magic: [257, 8],
  uname: [265, 32],
  gname: [297, 32],
  prefix: [345, 155],
  starTimes: [476, 24],
  starMagic: [508, 4],
  regions: [386, 96],
  extended: [482, 1],
  realSize: [483, 12],
};

export const GNU = "ustar  \0";
export const END = Buffer.alloc(1024);

/** A string stands for its Latin-1 bytes. */
const bytesOf = (value) => Buffer.from(value, "latin1");
export const octal = (value, length = 12) => `${value.toString(8).padStart(length - 1, "0")}\0`;

export function header({ signed = false, ...fields }) {
  const block = Buffer.alloc(512);
  for (const [name, value] of Object.entries({ name: "a", mode: 0o644, type: "0", magic: "ustar\x0000", ...fields })) {
    const [at, length] = FIELDS[name];
    bytesOf(typeof value === "number" ? octal(value, length) : value).copy(block, at, 0, length);
  }
  block.fill(" ", 148, 156);
  const sum = block.reduce((total, byte) => total + (signed && byte > 127 ? byte - 256 : byte), 0);
  block.write(octal(sum, 7), 148);
  return block;
}

export const pad = (data) => Buffer.concat([bytesOf(data), Buffer.alloc(-data.length & 511)]);
export const member = (fields, data = "") => Buffer.concat([header({ size: data.length, ...fields }), pad(data)]);
export const archive = (...members) => Buffer.concat([...members, END]);

/** A pax header. `records` is an object, or a list of pairs where a keyword repeats. */
export function pax(records, type = "x") {
  const lines = (Array.isArray(records) ? records : Object.entries(records)).map(([keyword, value]) => {
    const rest = ` ${keyword}=${value}\n`;
    return `${rest.length + String(rest.length + String(rest.length).length).length}${rest}`;
  });
  return member({ type }, lines.join(""));
}

/** A sparse file of version 1.0. */
export const sparse = (realSize, map, data) =>
  Buffer.concat([
    pax({ "GNU.sparse.major": 1, "GNU.sparse.minor": 0, "GNU.sparse.name": "holes", "GNU.sparse.realsize": realSize }),
    member({ name: "stand-in" }, pad(map).toString("latin1") + data),
  ]);

export const text = (entry) => Buffer.from(entry.bytes()).toString("latin1");
