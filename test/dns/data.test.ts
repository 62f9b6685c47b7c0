import { describe, expect, it } from "vitest";
import { parseDns } from "../../src/dns/index.js";
import { readSample } from "../support/samples.js";
import { hex, keyed, label, message, pointer, record, TYPE } from "./wire.js";

const bytes = (digits) => Uint8Array.from(hex(digits));
const only = (type, rdata, options?) => parseDns(message({ answers: [record(pointer(12), type, rdata, options)] }));

function dataIn(file) {
  const { answers, authorities, additionals } = parseDns(readSample("dns", file));
  return [...answers, ...authorities, ...additionals].map(({ type, data }) => [type, data]);
}

// The expected values are those that scripts/samples/dns/write.py gave to dnspython.
describe("the data of the samples", () => {
  it("holds hosts, mail and text", () => {
    const times = { refresh: 7200, retry: 600, expire: 1209600, minimum: 60 };
    const rule = { flags: "u", services: "E2U+tel", regexp: "!^(.*)$!tel:\\1!" };
    expect(dataIn("mail.dns").slice(1)).toEqual([
      ["MX", { preference: 20, exchange: "backup.mail.example.com" }],
      ["NS", "ns1.example.com"],
      ["A", "192.0.2.25"],
      ["AAAA", "2001:db8::25"],
    ]);
    expect(dataIn("hosts.dns")).toEqual([
      ["SOA", { mname: "ns.example.org", rname: "first\\.last.example.org", serial: 4026531841, ...times }],
      ["CNAME", "web.example.org"],
      ["DNAME", "example.net"],
      ["PTR", "web.example.org"],
      ["TXT", ["plain", "", 'a "b" \\ c', "\0ÿ", "naïve"]],
      ["SPF", ["v=spf1 mx -all"]],
      ["HINFO", { cpu: "RISC-V", os: "Plan 9" }],
      ["SRV", { priority: 5, weight: 30, port: 5222, target: "chat.example.org" }],
      ["NAPTR", { order: 50, preference: 20, ...rule, replacement: "next.example.org" }],
      ["CAA", { flags: 128, tag: "issue", value: "ca.example.net; policy=ev" }],
      ["URI", { priority: 1, weight: 2, target: "ftp://files.example.org/pub" }],
      ["KX", { preference: 3, exchange: "keys.example.org" }],
      ["RT", { preference: 4, exchange: "relay.example.org" }],
      ["AFSDB", { subtype: 1, hostname: "afs.example.org" }],
      ["RP", { mbox: "admin.example.org", txt: "about.example.org" }],
      ["PX", { preference: 7, map822: "example.org", mapx400: "prmd-x.admd-y.example.org" }],
      ["TYPE65300", bytes("00c00c")],
      ["TYPE65301", bytes("")],
    ]);
  });

  it("holds keys, digests and signatures", () => {
    const key = Uint8Array.from({ length: 32 }, (_, i) => i + 1);
    const digest = bytes("00112233445566778899aabbccddeeff".repeat(2));
    const signed = { typeCovered: "DNSKEY", algorithm: 15, labels: 2, originalTtl: 3600, keyTag: 40000 };
    const period = { expiration: Date.UTC(2040, 1, 29, 23, 59, 59) / 1000, inception: Date.UTC(2026, 0) / 1000 };
    const hashing = { algorithm: 1, flags: 1, iterations: 5, salt: bytes("c0ffee") };
    const types = ["A", "SOA", "NSAP-PTR", "RRSIG", "NSEC", "CAA", "DLV", "TYPE65535"];
    expect(dataIn("signed.dns")).toEqual([
      ["DNSKEY", { flags: 257, protocol: 3, algorithm: 15, publicKey: key }],
      ["CDNSKEY", { flags: 256, protocol: 3, algorithm: 15, publicKey: key }],
      ["DS", { keyTag: 40000, algorithm: 15, digestType: 2, digest }],
      ["CDS", { keyTag: 0, algorithm: 0, digestType: 0, digest: bytes("00") }],
      ["RRSIG", { ...signed, ...period, signer: "example.org", signature: key }],
      ["TLSA", { usage: 3, selector: 0, matchingType: 1, association: digest }],
      ["SSHFP", { algorithm: 4, fingerprintType: 2, fingerprint: digest }],
      ["NSEC3PARAM", { algorithm: 1, flags: 0, iterations: 0, salt: bytes("") }],
      ["NSEC", { nextName: "b.example.org", types }],
      ["NSEC3", { ...hashing, nextHash: bytes("ffbbcdeb38bdab49ca307b9ac5a928398a418820"), types: ["NS", "DS"] }],
    ]);
  });

  it("holds service parameters", () => {
    const registered = {
      mandatory: ["alpn", "ipv4hint"],
      alpn: ["h3", "h2"],
      "no-default-alpn": true,
      port: 8443,
      ipv4hint: ["192.0.2.1", "192.0.2.9"],
      ech: bytes("00010203"),
      ipv6hint: ["2001:db8::1", "::ffff:192.0.2.1"],
    };
    const others = { key7: new TextEncoder().encode("/q{?dns}"), key600: bytes("0122"), key601: bytes("") };
    expect(dataIn("service.dns")).toEqual([
      ["HTTPS", { priority: 0, target: "pool.example.org", params: {} }],
      ["HTTPS", { priority: 1, target: ".", params: registered }],
      ["SVCB", { priority: 2, target: "dns.example.org", params: { alpn: ["a,b\\c", "h2"], ...others } }],
    ]);
  });

  it("is absent where an update names a whole set", () => {
    const signature = { algorithm: "hmac-sha256", timeSigned: 1767225600, fudge: 300, originalId: 2136 };
    expect(dataIn("update.dns")).toMatchObject([
      ["ANY", undefined],
      ["A", undefined],
      ["ANY", undefined],
      ["TXT", undefined],
      ["A", "192.0.2.1"],
      ["A", "192.0.2.2"],
      ["TSIG", { ...signature, error: "NOERROR" }],
    ]);
  });
});

it.each([
  ["00000000000000000000000000000000", "::"],
  ["00000000000000000000000000000001", "::1"],
  ["20010db8000000000000000000000000", "2001:db8::"],
  ["20010db8000000010001000100010001", "2001:db8:0:1:1:1:1:1"],
  ["20010000000000010000000000000001", "2001:0:0:1::1"],
  ["20010db8000000000001000000000001", "2001:db8::1:0:0:1"],
  ["0a0000b00c0d000e1000f00fabcdffff", "a00:b0:c0d:e:1000:f00f:abcd:ffff"],
  ["00000000000000000000ffffc0000201", "::ffff:192.0.2.1"],
  ["000000000000000000000000c0000201", "::192.0.2.1"],
  ["00000000000000000000ff00c0000201", "::ff00:c000:201"],
])("writes the address %s as %s", (digits, text) => {
  expect(only(TYPE.AAAA, hex(digits)).answers[0].data).toBe(text);
});

it("follows pointers in the old mailbox types, as RFC 3597 requires", () => {
  expect(only(TYPE.MB, pointer(12)).answers[0].text).toBe("example.com.");
  expect(only(TYPE.MINFO, [...pointer(12), ...pointer(20)]).answers[0]).toMatchObject({
    data: { rmailbx: "example.com", emailbx: "com" },
    text: "example.com. com.",
  });
});

it("gives a named type that is not decoded in the generic form", () => {
  expect(only(108, hex("00005e00532a")).answers[0]).toMatchObject({ type: "EUI48", text: "\\# 6 00005e00532a" });
});

it("reads a TXT record with no string, as RFC 6763 requires", () => {
  expect(only(TYPE.TXT, [])).toMatchObject({ answers: [{ data: [] }], warnings: [] });
});

it("calls error 16 of a TSIG record BADSIG", () => {
  const [{ text }] = only(250, hex("00" + "010000000000" + "012c" + "0000" + "0001" + "0010" + "0000")).answers;
  expect(text).toBe(`. ${2 ** 40} 300 0 1 BADSIG 0`);
});

const service = (...params) => [0, 1, 0, ...params.flat()];

it.each([
  ["an empty address", TYPE.A, [], "run past"],
  ["a long address", TYPE.A, [1, 2, 3, 4, 5], "1 byte over"],
  ["a name that runs into the next record", TYPE.NS, label("ns"), "run past"],
  ["a reserved label type", TYPE.NS, [0x41, 0], "neither a length"],
  ["a string longer than its record", TYPE.TXT, [5, 97], "run past"],
  ["a type bitmap of 33 bytes", TYPE.NSEC, [0, 0, 33, ...Array(33).fill(1)], "33"],
  ["a repeated service key", TYPE.SVCB, service(keyed(3, [0, 1]), keyed(3, [0, 2])), "port follows port"],
  ["a port of three bytes", TYPE.SVCB, service(keyed(3, [0, 1, 2])), "1 byte over"],
  ["a value for no-default-alpn", TYPE.SVCB, service(keyed(2, [1])), "1 byte over"],
  ["half an address hint", TYPE.SVCB, service(keyed(4, [1, 2])), "run past"],
])("warns of %s, and reads on", (_, type, rdata, reason) => {
  const answers = [record(pointer(12), type, rdata), record(pointer(12), TYPE.TXT, label("next"))];
  expect(parseDns(message({ answers }))).toMatchObject({
    answers: [{ data: undefined, text: undefined }, { data: ["next"] }],
    warnings: [{ code: "malformed", message: expect.stringContaining(reason) }],
  });
});
