// Writes images and objects field by field, from the specification.

export const u16 = (...values) => Buffer.from(Uint16Array.from(values).buffer);
export const u32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);
export const text = (value) => Buffer.from(`${value}\0`);
export const join = (...parts) => Buffer.concat(parts.flat());
export const padded = (part, size) => Buffer.concat([Buffer.from(part)], size);
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** The slots of the data directories. */
export const [EXPORT, IMPORT, RESOURCE, CERTIFICATE, DEBUG, DELAY, CLR] = [0, 1, 2, 4, 6, 13, 14];
/** Where `image` puts things. */
export const [COFF, OPTIONAL, SECTIONS] = [0x44, 0x58, 0x138];
const DATA = 0x200;

/** Parts at their RVAs, in a section that starts at 0x1000. */
export function laidOut(parts, size = 0x200) {
  const data = Buffer.alloc(size);
  for (const [rva, part] of Object.entries(parts)) part.copy(data, Number(rva) - 0x1000);
  return data;
}

function sectionHeader({ name = ".data", rva = 0, virtualSize = 0, size = 0, offset = 0, flags = 0x40000040 }) {
  return join(padded(name, 8), u32(virtualSize, rva, size, offset, 0, 0, 0, flags));
}

/** A PE32 image based at 0x400000. Its first section holds `data`, at RVA 0x1000 and offset 0x200. */
export function image(data = Buffer.alloc(0x200), directories = {}, { section = {}, more = [], header = {} } = {}) {
  const { numDirectories = 16, room = numDirectories, subsystem = 3, symbols = [0, 0] } = header;
  const first = { rva: 0x1000, virtualSize: data.length, size: data.length, offset: DATA, ...section };
  const headers = join(
    padded(join(padded("MZ", 0x18), u16(0x40)), 0x3c),
    [u32(0x40), padded("PE", 4)],
    [u16(0x14c, 1 + more.length), u32(0, ...symbols), u16(96 + room * 8, 0x102)],
    [u32(0x10b, 0, 0, 0, 0x1000, 0, 0, 0x400000, 0x1000, 0x200, 0, 0, 0, 0, 0x10000, DATA, 0)],
    [u16(subsystem, 0), u32(0, 0, 0, 0, 0, numDirectories)],
    times(room, (slot) => u32(...(directories[slot] ?? [0, 0]))),
    [first, ...more].map(sectionHeader),
  );
  return join(padded(headers, DATA), data);
}

/** `name` is a string, or an offset in the string table. */
export function symbol(name, { section = 1, storageClass = 2, numAux = 0 } = {}) {
  const field = typeof name === "number" ? u32(0, name) : padded(name, 8);
  return join(field, u32(0), u16(section, 0), Buffer.of(storageClass, numAux));
}

export function object({ sections = [{}], symbols = [], strings = "", machine = 0x8664 } = {}) {
  const header = join(u16(machine, sections.length), u32(0, 20 + sections.length * 40, symbols.length), u16(0, 0));
  return join(header, sections.map(sectionHeader), symbols, u32(4 + Buffer.byteLength(strings)), Buffer.from(strings));
}

export const importDescriptor = (lookup, name, addresses = lookup) => u32(lookup, 0, 0, name, addresses);

/** The parts of an import table at 0x1000 that takes "Beep" and ordinal 9 from a.dll. */
export const IMPORT_PARTS = {
  0x1000: importDescriptor(0x1080, 0x10a0),
  0x1080: u32(0x10b0, 0x80000009, 0),
  0x10a0: text("a.dll"),
  0x10b0: join(u16(5), text("Beep")),
};
export const IMPORTED = { dll: "a.dll", symbols: [{ name: "Beep", hint: 5 }, { ordinal: 9 }] };

export function exportDirectory({ base = 1, numAddresses, numNames = 0, addresses, names = 0, slots = 0 }) {
  return u32(0, 0, 0, 0, base, numAddresses, numNames, addresses, names, slots);
}

export function changed(bytes, offset, part) {
  const copy = Buffer.from(bytes);
  part.copy(copy, offset);
  return copy;
}
