import { expect, it } from "vitest";
import { parseDns } from "../../src/dns/index.js";
import { readSample } from "../support/samples.js";
import { address, hex, keyed, message, opt, pointer, RESPONSE } from "./wire.js";

const bytes = (digits) => Uint8Array.from(hex(digits));
const optionsIn = (input) => parseDns(input).edns.options.map(({ type, data }) => [type, data]);

it("reads the options of a query", () => {
  expect(optionsIn(readSample("dns", "query.dns"))).toEqual([
    ["ECS", { family: 2, address: "2001:db8:ab00::", sourcePrefixLength: 40, scopePrefixLength: 0 }],
    ["COOKIE", { client: bytes("0123456789abcdef"), server: bytes("") }],
    ["NSID", bytes("")],
    ["DAU", [8, 13, 15]],
    ["EXPIRE", {}],
    ["KEEPALIVE", {}],
    ["KEY-TAG", [20326, 38696]],
    ["PADDING", bytes("0000000000")],
  ]);
});

it("reads the options of a response", () => {
  expect(optionsIn(readSample("dns", "bad-cookie.dns"))).toEqual([
    ["EDE", { infoCode: 18, info: "PROHIBITED", extraText: "not from here" }],
    ["ECS", { family: 1, address: "198.51.100.0", sourcePrefixLength: 22, scopePrefixLength: 16 }],
    ["NSID", bytes("6e7331")],
    ["COOKIE", { client: bytes("0123456789abcdef"), server: bytes("11".repeat(16)) }],
    ["EXPIRE", { seconds: 604800 }],
    ["KEEPALIVE", { timeout: 300 }],
    ["OPTION65001", bytes("beef")],
  ]);
});

it("takes the extended rcode, the version and the flags from the TTL", () => {
  expect(parseDns(message({ flags: RESPONSE | 15, additionals: [opt([], 0xff024001)] }))).toMatchObject({
    rcode: "RCODE4095",
    edns: { udpPayloadSize: 1232, version: 2, dnssecOk: false, z: 0x4001 },
    additionals: [],
  });
});

it("drops the zero that may end the text of an extended error", () => {
  expect(optionsIn(message({ additionals: [opt(keyed(15, hex("ffff6f6b00")))] }))).toEqual([
    ["EDE", { infoCode: 65535, info: "EDE65535", extraText: "ok" }],
  ]);
});

it.each([
  ["a short cookie", keyed(10, [1, 2])],
  ["a prefix longer than its address", keyed(8, [0, 1, 40, 0, 1, 2, 3, 4, 5])],
  ["an address longer than its prefix", keyed(8, [0, 1, 8, 0, 1, 2])],
])("warns of %s, and reads the other options", (_, option) => {
  expect(parseDns(message({ additionals: [opt([...option, ...keyed(5, [13])])] }))).toMatchObject({
    edns: { options: [{ data: undefined }, { data: [13] }] },
    warnings: [{ code: "malformed" }],
  });
});

it("keeps the payload size when the options overrun their record", () => {
  expect(parseDns(message({ additionals: [opt([0, 3, 0, 9, 1])] }))).toMatchObject({
    edns: { udpPayloadSize: 1232, options: [] },
    warnings: [{ message: expect.stringContaining("list of EDNS options") }],
  });
});

it("takes the first of two OPT records, and warns", () => {
  expect(parseDns(message({ additionals: [opt([]), opt([], 0x01008000), address(pointer(12))] }))).toMatchObject({
    rcode: "NOERROR",
    edns: { dnssecOk: false },
    additionals: [{ type: "A" }],
    warnings: [{ offset: 40 }],
  });
});

it("warns of an OPT record among the answers", () => {
  expect(parseDns(message({ answers: [opt([])] }))).toMatchObject({
    edns: { udpPayloadSize: 1232 },
    answers: [],
    warnings: [{ offset: 29 }],
  });
});
