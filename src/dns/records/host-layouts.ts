// Addresses, hosts, mail and text.
import * as wire from "../../../generated/dns.js";
import { decodeText } from "../../reading/text.js";
import { ipv4Text, ipv6Text } from "./addresses.js";
import type { DnsData } from "./data.js";
import { type Layout, layout, stringOf } from "./layout.js";
import { absolute, quoted, unquoted } from "../zone-text.js";

export function ipv4Of({ _io, _octetsStart }: wire.DnsIpv4Address): string {
  return ipv4Text(_io.data, _octetsStart);
}

export function ipv6Of({ _io, _octetsStart }: wire.DnsIpv6Address): string {
  return ipv6Text(_io.data, _octetsStart);
}

function strings(items: readonly wire.DnsCharacterString[]): string[] {
  return items.map(({ text }) => quoted(text));
}

export function hostLayouts(): Layout[] {
  return [
    layout(wire.DnsIpv4Address, ipv4Of, (address) => [address]),
    layout(wire.DnsIpv6Address, ipv6Of, (address) => [address]),
    layout(
      wire.DnsHost,
      ({ target }, names) => names.read(target),
      (target) => [absolute(target)],
    ),
    layout(
      wire.DnsSoa,
      ({ mname, rname, serial, refresh, retry, expire, minimum }, names): DnsData["SOA"] => ({
        mname: names.read(mname),
        rname: names.read(rname),
        serial,
        refresh,
        retry,
        expire,
        minimum,
      }),
      (soa) => [absolute(soa.mname), absolute(soa.rname), soa.serial, soa.refresh, soa.retry, soa.expire, soa.minimum],
    ),
    layout(
      wire.DnsMx,
      ({ preference, exchange }, names): DnsData["MX"] => ({ preference, exchange: names.read(exchange) }),
      ({ preference, exchange }) => [preference, absolute(exchange)],
    ),
    layout(
      wire.DnsAfsdb,
      ({ subtype, hostname }, names): DnsData["AFSDB"] => ({ subtype, hostname: names.read(hostname) }),
      ({ subtype, hostname }) => [subtype, absolute(hostname)],
    ),
    layout(
      wire.DnsMinfo,
      (body, names): DnsData["MINFO"] => ({ rmailbx: names.read(body.rmailbx), emailbx: names.read(body.emailbx) }),
      ({ rmailbx, emailbx }) => [absolute(rmailbx), absolute(emailbx)],
    ),
    layout(
      wire.DnsRp,
      ({ mbox, txt }, names): DnsData["RP"] => ({ mbox: names.read(mbox), txt: names.read(txt) }),
      ({ mbox, txt }) => [absolute(mbox), absolute(txt)],
    ),
    layout(
      wire.DnsPx,
      ({ preference, map822, mapx400 }, names): DnsData["PX"] => ({
        preference,
        map822: names.read(map822),
        mapx400: names.read(mapx400),
      }),
      ({ preference, map822, mapx400 }) => [preference, absolute(map822), absolute(mapx400)],
    ),
    layout(
      wire.DnsTxt,
      (body): DnsData["TXT"] => body.strings.map(stringOf),
      (_, body) => strings(body.strings),
    ),
    layout(
      wire.DnsHinfo,
      ({ cpu, os }): DnsData["HINFO"] => ({ cpu: stringOf(cpu), os: stringOf(os) }),
      (_, { cpu, os }) => strings([cpu, os]),
    ),
    layout(
      wire.DnsSrv,
      ({ priority, weight, port, target }, names): DnsData["SRV"] => ({
        priority,
        weight,
        port,
        target: names.read(target),
      }),
      ({ priority, weight, port, target }) => [priority, weight, port, absolute(target)],
    ),
    layout(
      wire.DnsNaptr,
      ({ order, preference, flags, services, regexp, replacement }, names): DnsData["NAPTR"] => ({
        order,
        preference,
        flags: stringOf(flags),
        services: stringOf(services),
        regexp: stringOf(regexp),
        replacement: names.read(replacement),
      }),
      ({ order, preference, replacement }, { flags, services, regexp }) => [
        order,
        preference,
        ...strings([flags, services, regexp]),
        absolute(replacement),
      ],
    ),
    layout(
      wire.DnsCaa,
      ({ flags, tag, value }): DnsData["CAA"] => ({ flags, tag: decodeText(tag), value: decodeText(value) }),
      (_, { flags, tag, value }) => [flags, unquoted(tag), quoted(value)],
    ),
    layout(
      wire.DnsUri,
      ({ priority, weight, target }): DnsData["URI"] => ({ priority, weight, target: decodeText(target) }),
      (_, { priority, weight, target }) => [priority, weight, quoted(target)],
    ),
  ];
}
