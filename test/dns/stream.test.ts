import { describe, expect, it } from "vitest";
import { parseDns, parseDnsMessages } from "../../src/dns/index.js";
import { detect, parse } from "../../src/index.js";
import { failureOf } from "../support/errors.js";
import { address, framed, hex, message, pointer } from "./wire.js";

const response = (id) => message({ id, answers: [address(pointer(12))] });
const streamOf = (count) => Buffer.concat(Array.from({ length: count }, (_, id) => framed(response(id))));

describe("a TCP stream", () => {
  it.each([0, 1, 3, 2000])("gives each of its %i messages", (count) => {
    const messages = parseDnsMessages(streamOf(count));
    expect(messages.map(({ id, answers, warnings }) => [id, answers[0].name, warnings])).toEqual(
      Array.from({ length: count }, (_, id) => [id, "example.com", []]),
    );
  });

  it("may be pasted", () => {
    for (const encoding of ["hex", "base64"]) expect(parseDnsMessages(streamOf(3).toString(encoding))).toHaveLength(3);
  });

  it.each([3, 2000])("is known for DNS with %i messages, and the error names what reads it", (count) => {
    expect(detect(streamOf(count))).toBe("dns");
    expect(failureOf(() => parse(streamOf(count))).message).toContain("parseDnsMessages");
  });

  it("is truncated if its last message is", () => {
    const error = failureOf(() => parseDnsMessages(streamOf(3).subarray(0, -5)));
    expect(error).toMatchObject({ code: "truncated", format: "dns", offset: 136 });
  });

  it("is not a message with no prefix", () => {
    expect(failureOf(() => parseDnsMessages(response(1))).message).toContain("no TCP length prefix");
  });
});

describe("a whole packet", () => {
  // RFC 768, 791 and 9293, for a message of 45 bytes.
  const udp = "00359c4000350000";
  const tcp = "00359c40000003e8000007d05018ffff00000000002d";
  const ip = "450000490007000040110000c0000235c0000207";

  it.each([
    ["Ethernet whose address sets TC", `00005e00530200005e0053010800${ip}${udp}`],
    ["Ethernet whose address does not", `3c22fb12345600005e0053010800${ip}${udp}`],
    ["Linux's loopback", `${"00".repeat(12)}0800${ip}${udp}`],
    ["IP and TCP", ip + tcp],
    ["UDP alone", udp],
  ])("of %s gives the message in it, with a warning", (_, headers) => {
    const bytes = Uint8Array.of(...hex(headers), ...response(77));
    const reason = expect.stringContaining(`after ${headers.length / 2} bytes`);
    expect(parseDns(bytes)).toMatchObject({
      id: 77,
      answers: [{ data: "192.0.2.1" }],
      warnings: [{ message: reason }],
    });
    expect(failureOf(() => parseDns(bytes, { strict: true }))).toMatchObject({ code: "malformed", reason });
  });

  it("with no message in it is not called a cut one", () => {
    const arp = hex("ffffffffffff00005e0053010806000108000604000100005e005301c0000207000000000000c0000201");
    expect(failureOf(() => parseDns(Uint8Array.from(arp)))).toMatchObject({
      code: "malformed",
      message: expect.stringContaining("not a DNS message"),
    });
  });
});
