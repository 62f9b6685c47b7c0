// Keys, digests, signatures and denials of existence.
import * as wire from "../../../generated/dns.js";
import type { Stored } from "./data.js";
import { type Layout, layout } from "./layout.js";
import { type DnsType, rcodeName, typeName } from "../mnemonics.js";
import { absolute, base16, base32hex, base64, timeText } from "../zone-text.js";

function typesOf(windows: readonly wire.DnsTypeWindow[]): DnsType[] {
  const types: DnsType[] = [];
  for (const { number, bitmap } of windows) {
    for (let bit = 0; bit < bitmap.length * 8; bit++) {
      if (bitmap[bit >> 3] & (0x80 >> (bit & 7))) types.push(typeName(number * 256 + bit));
    }
  }
  return types;
}

function hashingOf({ algorithm, flags, iterations, salt }: wire.DnsNsec3param): Stored<"NSEC3PARAM"> {
  return { algorithm, flags, iterations, salt };
}

function hashingWords({ algorithm, flags, iterations, salt }: Stored<"NSEC3PARAM">): (string | number)[] {
  return [algorithm, flags, iterations, base16(salt) || "-"];
}

export function securityLayouts(): Layout[] {
  return [
    layout(
      wire.DnsDs,
      ({ keyTag, algorithm, digestType, digest }): Stored<"DS"> => ({ keyTag, algorithm, digestType, digest }),
      ({ keyTag, algorithm, digestType, digest }) => [keyTag, algorithm, digestType, base16(digest)],
    ),
    layout(
      wire.DnsDnskey,
      ({ flags, protocol, algorithm, publicKey }): Stored<"DNSKEY"> => ({ flags, protocol, algorithm, publicKey }),
      ({ flags, protocol, algorithm, publicKey }) => [flags, protocol, algorithm, base64(publicKey)],
    ),
    layout(
      wire.DnsRrsig,
      (body, names): Stored<"RRSIG"> => ({
        typeCovered: typeName(body.typeCovered),
        algorithm: body.algorithm,
        labels: body.labels,
        originalTtl: body.originalTtl,
        expiration: body.expiration,
        inception: body.inception,
        keyTag: body.keyTag,
        signer: names.read(body.signer),
        signature: body.signature,
      }),
      (data) => [
        data.typeCovered,
        data.algorithm,
        data.labels,
        data.originalTtl,
        timeText(data.expiration),
        timeText(data.inception),
        data.keyTag,
        absolute(data.signer),
        base64(data.signature),
      ],
    ),
    layout(
      wire.DnsNsec,
      ({ nextName, windows }, names): Stored<"NSEC"> => ({
        // Phones, speakers and cameras send a stray pointer here, which RFC 6762, section 6.1, says to ignore.
        nextName: names.readOrForgive(nextName),
        types: typesOf(windows),
      }),
      ({ nextName, types }) => (nextName === "" ? undefined : [absolute(nextName), ...types]),
    ),
    layout(
      wire.DnsNsec3,
      ({ hashing, nextHash, windows }): Stored<"NSEC3"> => ({
        ...hashingOf(hashing),
        nextHash,
        types: typesOf(windows),
      }),
      (data) => [...hashingWords(data), base32hex(data.nextHash), ...data.types],
    ),
    layout(wire.DnsNsec3param, hashingOf, hashingWords),
    layout(
      wire.DnsTlsa,
      ({ usage, selector, matchingType, association }): Stored<"TLSA"> => ({
        usage,
        selector,
        matchingType,
        association,
      }),
      ({ usage, selector, matchingType, association }) => [usage, selector, matchingType, base16(association)],
    ),
    layout(
      wire.DnsSshfp,
      ({ algorithm, fingerprintType, fingerprint }): Stored<"SSHFP"> => ({ algorithm, fingerprintType, fingerprint }),
      ({ algorithm, fingerprintType, fingerprint }) => [algorithm, fingerprintType, base16(fingerprint)],
    ),
    layout(
      wire.DnsTsig,
      (body, names): Stored<"TSIG"> => ({
        algorithm: names.read(body.algorithm),
        timeSigned: Number(body.timeSigned),
        fudge: body.fudge,
        mac: body.mac,
        originalId: body.originalId,
        error: body.error === wire.DnsRcode.BADVERS ? "BADSIG" : rcodeName(body.error),
        otherData: body.otherData,
      }),
      (data) => [
        absolute(data.algorithm),
        data.timeSigned,
        data.fudge,
        data.mac.length,
        base64(data.mac),
        data.originalId,
        data.error,
        data.otherData.length,
        base64(data.otherData),
      ],
    ),
  ];
}
