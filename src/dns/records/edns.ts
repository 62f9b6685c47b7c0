// The OPT pseudo-record (RFC 6891).
import * as wire from "../../../generated/dns.js";
import type { Reading } from "../../reading/reading.js";
import { decodeText } from "../../reading/text.js";
import { ParseError } from "../../runtime/parse-error.js";
import { ipv4Text, ipv6Text } from "./addresses.js";
import type { Bytes } from "./data.js";
import { checkFilled } from "./layout.js";
import { infoCodeName, optionName, type OptionType } from "../mnemonics.js";
import { warnUnreadable } from "./rdata.js";
import { base16 } from "../zone-text.js";

interface OptionData {
  DAU: readonly number[];
  DHU: readonly number[];
  N3U: readonly number[];
  /** The client's subnet. The address of a family other than 1 (IPv4) or 2 (IPv6) is in hexadecimal digits. */
  ECS: {
    readonly family: number;
    readonly address: string;
    readonly sourcePrefixLength: number;
    readonly scopePrefixLength: number;
  };
  /** A query has no `seconds`. */
  EXPIRE: { readonly seconds: number | undefined };
  COOKIE: { readonly client: Bytes; readonly server: Bytes };
  /** In tenths of a second. A query has no `timeout`. */
  KEEPALIVE: { readonly timeout: number | undefined };
  "KEY-TAG": readonly number[];
  /** An extended error. `info` names the code, as in `"DNSKEY-MISSING"`. */
  EDE: { readonly infoCode: number; readonly info: string; readonly extraText: string };
}

interface Option<Type, Data> {
  readonly code: number;
  readonly type: Type;
  /** Undefined if the option is damaged, which gives a warning. */
  readonly data: Data | undefined;
}

/** An EDNS option, whose `type` narrows its `data`. */
export type DnsEdnsOption =
  | { [Type in keyof OptionData]: Option<Type, OptionData[Type]> }[keyof OptionData]
  | Option<Exclude<OptionType, keyof OptionData>, Bytes>;

/** What an OPT record says, but for its share of the message's `rcode`. */
export interface DnsEdns {
  readonly udpPayloadSize: number;
  readonly version: number;
  readonly dnssecOk: boolean;
  /** The other 15 flags. */
  readonly z: number;
  readonly options: readonly DnsEdnsOption[];
}

function addressOf({ family, address, sourcePrefixLength, _io }: wire.DnsClientSubnet): string {
  if (family !== wire.DnsAddressFamily.IPV4 && family !== wire.DnsAddressFamily.IPV6) return base16(address);
  const whole = new Uint8Array(family === wire.DnsAddressFamily.IPV4 ? 4 : 16);
  if (address.length > whole.length) {
    const reason = `its prefix of ${sourcePrefixLength} bits is longer than an address`;
    throw new ParseError("malformed", reason, { offset: _io.origin + _io.start });
  }
  whole.set(address);
  return family === wire.DnsAddressFamily.IPV4 ? ipv4Text(whole, 0) : ipv6Text(whole, 0);
}

function dataOf({ body }: wire.DnsOptionValue): unknown {
  checkFilled(body);
  if (body instanceof wire.DnsOpaque) return body.octets;
  if (body instanceof wire.DnsCookie) return { client: body.client, server: body.server };
  if (body instanceof wire.DnsUnderstood) return body.algorithms;
  if (body instanceof wire.DnsKeyTags) return body.tags;
  if (body instanceof wire.DnsExpire) return { seconds: body.seconds };
  if (body instanceof wire.DnsKeepalive) return { timeout: body.timeout };
  if (body instanceof wire.DnsClientSubnet) {
    const { family, sourcePrefixLength, scopePrefixLength } = body;
    return { family, address: addressOf(body), sourcePrefixLength, scopePrefixLength };
  }
  const { infoCode, extraText } = body;
  return { infoCode, info: infoCodeName(infoCode), extraText: decodeText(extraText).replace(/\0$/, "") };
}

function optionOf({ code, value }: wire.DnsOption, reading: Reading): DnsEdnsOption {
  const type = optionName(code);
  let data: unknown;
  try {
    data = dataOf(value);
  } catch (error) {
    warnUnreadable(reading, `the EDNS option ${type}`, error);
  }
  return { code, type, data } as DnsEdnsOption;
}

export function ednsOf(
  { udpPayloadSize, version, dnssecOk, z }: wire.DnsEdns,
  rdata: wire.DnsRdata,
  reading: Reading,
): DnsEdns {
  let options: readonly wire.DnsOption[] = [];
  try {
    if (rdata.body instanceof wire.DnsOpt) ({ options } = rdata.body);
  } catch (error) {
    warnUnreadable(reading, "the list of EDNS options", error);
  }
  return { udpPayloadSize, version, dnssecOk, z, options: options.map((option) => optionOf(option, reading)) };
}
