// The words that zone files and dig use for codes.
import * as wire from "../../generated/dns.js";

type Hyphenated<Key> = Key extends `${infer Head}_${infer Tail}` ? `${Head}-${Hyphenated<Tail>}` : Key;
type Mnemonic<Codes, Prefix extends string> = Hyphenated<keyof Codes> | `${Prefix}${number}`;

/** Names a code by its key in `codes`, or else by `prefix` and its number, as RFC 3597 does. */
function naming<Codes extends Record<string, number>, Prefix extends string>(
  codes: Codes,
  prefix: Prefix,
): (code: number) => Mnemonic<Codes, Prefix> {
  const names = new Map(Object.entries(codes).map(([key, code]) => [code, key.replaceAll("_", "-")]));
  // Nearly every code in use is small, and an array finds it sooner.
  const small = Array.from({ length: 256 }, (_, code) => names.get(code));
  return (code) => ((code < 256 ? small[code] : names.get(code)) ?? `${prefix}${code}`) as Mnemonic<Codes, Prefix>;
}

// `in` is a keyword of Python, so the description spells the classes out.
const CLASSES = {
  IN: wire.DnsRrClass.INTERNET,
  CH: wire.DnsRrClass.CHAOS,
  HS: wire.DnsRrClass.HESIOD,
  NONE: wire.DnsRrClass.NONE,
  ANY: wire.DnsRrClass.ANY,
};

/** A record type, such as `"MX"` or `"TYPE65280"`. */
export type DnsType = Mnemonic<typeof wire.DnsRrType, "TYPE">;
export type DnsClass = Mnemonic<typeof CLASSES, "CLASS">;
export type DnsOpcode = Mnemonic<typeof wire.DnsOpcode, "OPCODE">;
export type DnsRcode = Mnemonic<typeof wire.DnsRcode, "RCODE">;
export type OptionType = Mnemonic<typeof wire.DnsOptionCode, "OPTION">;

/** The inverse of `typeName`. */
export function typeCode(type: DnsType): number {
  const codes: Partial<Record<string, number>> = wire.DnsRrType;
  return codes[type] ?? codes[type.replaceAll("-", "_")] ?? Number(type.slice("TYPE".length));
}

export const typeName = /* @__PURE__ */ naming(wire.DnsRrType, "TYPE");
export const className = /* @__PURE__ */ naming(CLASSES, "CLASS");
export const opcodeName = /* @__PURE__ */ naming(wire.DnsOpcode, "OPCODE");
export const rcodeName = /* @__PURE__ */ naming(wire.DnsRcode, "RCODE");
export const optionName = /* @__PURE__ */ naming(wire.DnsOptionCode, "OPTION");
export const infoCodeName = /* @__PURE__ */ naming(wire.DnsInfoCode, "EDE");
export const svcKeyName = /* @__PURE__ */ naming(wire.DnsSvcParamKey, "KEY");
