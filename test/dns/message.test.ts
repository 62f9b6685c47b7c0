import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { parseDns } from "../../src/dns/index.js";
import { parse } from "../../src/index.js";
import { failureOf } from "../support/errors.js";
import { readSample } from "../support/samples.js";
import { address, framed, message, name, pointer, question, record, RESPONSE, TC, TYPE } from "./wire.js";

const two = [address(pointer(12)), address(pointer(12))];

describe("the header", () => {
  it.each(Object.entries({ qr: 15, aa: 10, tc: 9, rd: 8, ra: 7, z: 6, ad: 5, cd: 4 }))(
    "has %s in bit %i",
    (flag, bit) => {
      const { flags } = parseDns(message({ flags: 1 << bit }));
      expect(Object.keys(flags).filter((key) => flags[key])).toEqual([flag]);
    },
  );

  it("names its codes, or else numbers them", () => {
    expect(parseDns(message({ flags: (4 << 11) | 3 }))).toMatchObject({ opcode: "NOTIFY", rcode: "NXDOMAIN" });
    expect(parseDns(message({ flags: (9 << 11) | 13 }))).toMatchObject({ opcode: "OPCODE9", rcode: "RCODE13" });
  });
});

describe("a class", () => {
  it("gives its top bit to multicast DNS", () => {
    const questions = [question(name("a.local"), TYPE.A, 0x8001)];
    expect(
      parseDns(message({ questions, answers: [address(pointer(12), { rrClass: 0x8001 }), two[0]] })),
    ).toMatchObject({
      questions: [{ class: "IN", unicastResponse: true }],
      answers: [
        { class: "IN", cacheFlush: true, data: "192.0.2.1" },
        { class: "IN", cacheFlush: false },
      ],
    });
  });

  it("keeps its top bit if it is private", () => {
    const [answer] = parseDns(
      message({ answers: [address(pointer(12), { rrClass: 0xff00, ttl: 2 ** 32 - 1 })] }),
    ).answers;
    expect(answer).toMatchObject({ class: "CLASS65280", cacheFlush: false, ttl: 2 ** 32 - 1 });
  });
});

describe("a cut message", () => {
  it("is truncated wherever it ends", () => {
    const whole = readSample("dns", "mail.dns");
    const codes = Array.from(whole, (_, length) => failureOf(() => parseDns(whole.subarray(0, length))).code);
    expect(new Set(codes)).toEqual(new Set(["truncated"]));
  });

  it("names the field that it ends in", () => {
    const error = failureOf(() => parseDns(message({ answers: two }).subarray(0, 53)));
    expect(error).toMatchObject({ format: "dns", field: "answers[1].ttl", offset: 51 });
    expect(error.reason).toContain("ends after 53 bytes");
  });

  it.each([
    [20, 0, 0, 12],
    [45, 1, 1, 45],
    [60, 1, 1, 45],
    [62, 1, 2, 61],
  ])("with TC set keeps the whole entries of its %i bytes", (length, questions, answers, offset) => {
    const cut = message({ flags: RESPONSE | TC, answers: two, additionals: two }).subarray(0, length);
    expect(parseDns(cut)).toMatchObject({
      questions: { length: questions },
      answers: { length: answers },
      additionals: [],
      warnings: [{ code: "truncated", offset }],
      raw: undefined,
    });
    expect(failureOf(() => parseDns(cut, { strict: true })).code).toBe("truncated");
  });
});

it("gives no warning for TC on a whole message", () => {
  expect(parseDns(message({ flags: RESPONSE | TC, answers: two })).warnings).toEqual([]);
});

it("warns of bytes after the last entry", () => {
  expect(parseDns(Uint8Array.of(...message(), 0, 0)).warnings).toEqual([
    { code: "malformed", message: "the message has 2 bytes after its last entry", offset: 29 },
  ]);
});

it("warns of a message that no transport can carry", () => {
  const large = record(pointer(12), 65280, Array(40000).fill(0));
  expect(parseDns(message({ answers: [large, large] })).warnings).toMatchObject([{ offset: 65535 }]);
});

describe("TCP framing", () => {
  const tcp = { framing: "tcp" };
  const bytes = framed(message({ answers: two }));

  it("counts pointers from the header, and chooses the format", () => {
    expect(parse(bytes, tcp)).toMatchObject({ format: "dns", answers: [{ name: "example.com" }, {}], warnings: [] });
  });

  it("counts the prefix in the offset of an error", () => {
    expect(failureOf(() => parseDns(framed(message({ answers: [address(pointer(29))] })), tcp)).offset).toBe(31);
  });

  it("is truncated if the prefix counts more than there is", () => {
    const error = failureOf(() => parseDns(bytes.subarray(0, 40), tcp));
    expect([error.code, error.reason]).toEqual([
      "truncated",
      expect.stringContaining("counts 61 bytes, and it has 38"),
    ]);
  });

  it("reads the first message of a stream, and warns of the rest", () => {
    expect(parseDns(Uint8Array.of(...bytes, ...bytes), tcp).warnings).toMatchObject([{ offset: 63 }]);
  });

  it("is suggested where it is missing or wrong", () => {
    expect(failureOf(() => parseDns(bytes, { framing: "udp" })).message).toContain('set framing to "tcp"');
    expect(failureOf(() => parseDns(message(), tcp)).message).toContain('set framing to "udp"');
  });

  it("is the only other framing", () => {
    expect(() => parseDns(bytes, { framing: "tls" })).toThrow(TypeError);
  });
});

describe("the result", () => {
  const result = parseDns(readSample("dns", "signed.dns"));

  it("holds text in its JSON, and bytes as digits", () => {
    expect(JSON.parse(JSON.stringify(result)).answers[3]).toEqual({
      name: "example.org",
      type: "CDS",
      class: "IN",
      cacheFlush: false,
      ttl: 3600,
      data: { keyTag: 0, algorithm: 0, digestType: 0, digest: "00" },
      text: "0 0 0 00",
    });
  });

  it("logs its records and not its readers", () => {
    expect(inspect(result)).toContain("NSEC3PARAM");
    expect(inspect(result, { depth: 9 })).not.toContain("_io");
    expect(result.raw.header.numAnswers).toBe(8);
  });
});
