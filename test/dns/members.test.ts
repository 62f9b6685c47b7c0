import { deepStrictEqual } from "node:assert";
import { expect, it } from "vitest";
import { parseDns } from "../../src/dns/index.js";
import { failureOf } from "../support/errors.js";
import { samplesOf } from "../support/samples.js";
import { address, hex, message, pointer, record, TYPE } from "./wire.js";

/** As Vue's `reactive`, which leaves typed arrays alone. */
const deepProxy = (value) =>
  typeof value !== "object" || value === null || ArrayBuffer.isView(value)
    ? value
    : new Proxy(value, { get: (target, key, receiver) => deepProxy(Reflect.get(target, key, receiver)) });

it.each(samplesOf("dns"))("gives $file as data", ({ bytes, options, expect: expected }) => {
  const result = parseDns(bytes, options);
  deepStrictEqual(result, parseDns(Uint8Array.from(bytes), options));
  expect(structuredClone(result)).toEqual(result);
  const proxy = deepProxy(result);
  expect(proxy.answers.map(({ text }) => text)).toEqual(expected.answers.map(({ text }) => text));
  expect(proxy.raw.header.id).toBe(expected.id);
  expect(JSON.stringify(proxy)).toBe(JSON.stringify(result));
});

it("keeps the stored data of a record through spread and cloning", () => {
  const [answer] = parseDns(message({ answers: [record(pointer(12), TYPE.NS, pointer(999))] })).answers;
  for (const copy of [{ ...answer }, structuredClone(answer)]) expect([...copy.rdata]).toEqual(pointer(999));
});

it("takes an address from the octets that the generated reader gives", () => {
  const answers = [address(pointer(12)), record(pointer(12), TYPE.AAAA, hex("20010db8000100020003000400050006"))];
  const result = parseDns(message({ answers }));
  const [four, six] = result.raw.answers.map(({ rdata }) => Buffer.from(rdata.body.octets));
  const groups = six.toString("hex").match(/..../g);
  const expected = [four.join("."), groups.map((group) => group.replace(/^0+/, "")).join(":")];
  expect(result.answers.map(({ data }) => data)).toEqual(expected);
});

// RFC 6762, section 6.1.
it.each([0, 41, 47, 999])("keeps the types of an NSEC record whose next name points to offset %i", (target) => {
  const nsec = record(pointer(12), TYPE.NSEC, [...pointer(target), ...hex("000440000008")], { rrClass: 0x8001 });
  const bytes = message({ answers: [nsec, address(pointer(12))] });
  expect(parseDns(bytes)).toMatchObject({
    answers: [{ data: { nextName: "", types: ["A", "AAAA"] }, text: undefined }, { data: "192.0.2.1" }],
    warnings: [{ code: "malformed", offset: 41, message: expect.stringContaining("a name in the NSEC data") }],
  });
  expect(failureOf(() => parseDns(bytes, { strict: true })).code).toBe("malformed");
});
