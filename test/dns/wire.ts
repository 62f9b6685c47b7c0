// Writes messages out by hand, from RFC 1035, section 4.
export const TYPE = { A: 1, NS: 2, CNAME: 5, MB: 7, MINFO: 14, MX: 15, TXT: 16, AAAA: 28, OPT: 41, NSEC: 47, SVCB: 64 };
export const RESPONSE = 0x8000;
export const TC = 0x0200;

const u16 = (value) => [value >> 8, value & 0xff];
const u32 = (value) => [...u16(value >>> 16), ...u16(value & 0xffff)];
export const hex = (digits) => [...Buffer.from(digits, "hex")];
export const label = (text) => [text.length, ...Buffer.from(text, "latin1")];
export const name = (text) => [...text.split(".").flatMap(label), 0];
export const pointer = (target) => u16(0xc000 | target);
/** An EDNS option or an SVCB parameter. */
export const keyed = (key, value) => [...u16(key), ...u16(value.length), ...value];

export const question = (owner, type = TYPE.A, rrClass = 1) => [...owner, ...u16(type), ...u16(rrClass)];

export function record(owner, type, rdata, { rrClass = 1, ttl = 60 } = {}) {
  return [...question(owner, type, rrClass), ...u32(ttl), ...u16(rdata.length), ...rdata];
}

export const address = (owner, options?) => record(owner, TYPE.A, [192, 0, 2, 1], options);
export const opt = (rdata, ttl = 0) => record([0], TYPE.OPT, rdata, { rrClass: 1232, ttl });

/** By default it asks for example.com, which lies at offset 12; the first record then lies at 29. */
export function message({
  id = 1,
  flags = RESPONSE,
  questions = [question(name("example.com"))],
  answers = [],
  authorities = [],
  additionals = [],
} = {}) {
  const sections = [questions, answers, authorities, additionals];
  return Uint8Array.from([...[id, flags, ...sections.map(({ length }) => length)].flatMap(u16), ...sections.flat(2)]);
}

export const framed = (bytes) => Uint8Array.from([...u16(bytes.length), ...bytes]);

/** A first answer whose data, at offset 41, is `length` pointers: the first to `target`, each other to the one before. */
export function pointerChain(length, target) {
  const pointers = Array.from({ length }, (_, i) => pointer(i === 0 ? target : 39 + 2 * i));
  return { chain: record(pointer(12), 65280, pointers.flat()), end: 39 + 2 * length };
}
