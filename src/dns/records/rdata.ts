// From the body of a record, as the description reads it, to its `data` and `text`.
import * as wire from "../../../generated/dns.js";
import type { Reading } from "../../reading/reading.js";
import type { Reader } from "../../runtime/faults.js";
import { ParseError } from "../../runtime/parse-error.js";
import { Stream } from "../../runtime/stream.js";
import { ipv4Text, ipv6Text } from "./addresses.js";
import { hostLayouts } from "./host-layouts.js";
import { checkFilled, type Layout, layout } from "./layout.js";
import { type DnsType, typeCode } from "../mnemonics.js";
import { type Names, reworded } from "../names.js";
import { securityLayouts } from "./security-layouts.js";
import { serviceLayout } from "./service-layout.js";
import { base16 } from "../zone-text.js";

const OPAQUE: Layout = /* @__PURE__ */ layout(
  wire.DnsOpaque,
  ({ octets }) => octets,
  (octets) => ["\\#", octets.length, base16(octets)],
);

let layouts: Map<unknown, Layout> | undefined;

/** Layouts are found by the class of the body, so the description alone says which type has which. */
function layoutOf(body: Reader): Layout {
  layouts ??= new Map([...hostLayouts(), ...securityLayouts(), serviceLayout()].map((one) => [one.reader, one]));
  return layouts.get(body.constructor) ?? OPAQUE;
}

export function dataOf(rdata: wire.DnsRdata, names: Names): unknown {
  const { type, lenOctets, _io, _octetsStart } = rdata;
  // Most records are addresses, whose octets are their whole body, so they are spared a reader of their own.
  if (type === wire.DnsRrType.A && lenOctets === 4) return ipv4Text(_io.data, _octetsStart);
  if (type === wire.DnsRrType.AAAA && lenOctets === 16) return ipv6Text(_io.data, _octetsStart);
  const { body } = rdata;
  if (!body) return undefined;
  checkFilled(body);
  return layoutOf(body).data(body, names);
}

/** It reads `rdata` again, so that a record need keep no reader. Names, which may point outside it, come from `data`. */
export function textOf(type: DnsType, data: unknown, rdata: Uint8Array): string | undefined {
  const { body } = new wire.DnsRdata(new Stream(rdata), undefined, undefined, 0, rdata.length, typeCode(type), true);
  const words = body && layoutOf(body).words(data, body);
  return words?.filter((word) => word !== "").join(" ");
}

/** Makes a warning of a fault inside `what`, whose stated length keeps the fault from the rest of the message. */
export function warnUnreadable(reading: Reading, what: string, error: unknown): void {
  if (!(error instanceof ParseError)) throw error;
  const reason = error.code === "truncated" ? "its fields run past its stated length" : reworded(error).reason;
  reading.warn("malformed", `${what} cannot be read: ${reason}`, error.offset);
}
