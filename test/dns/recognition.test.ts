import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { dns } from "../../src/dns/format.js";
import { parseDns } from "../../src/dns/index.js";
import { failureOf } from "../support/errors.js";
import { allSamples } from "../support/samples.js";
import { address, framed, hex, message, name, pointer, question, RESPONSE } from "./wire.js";

const whole = message({ answers: [address(pointer(12))] });
const padded = (digits) => Uint8Array.from([...hex(digits), ...Array(40).fill(0)]);
const FOREIGN = {
  "a pcap packet capture": padded("d4c3b2a1020004000000000000000000ffff000001000000"),
  "a pcapng packet capture": padded("0a0d0d0a1c0000004d3c2b1a01000000ffffffffffffffff1c000000"),
  "a PNG image": padded("89504e470d0a1a0a0000000d49484452"),
  "a ZIP archive": padded("504b0506"),
  "an ELF program": padded("7f454c46020101"),
  "an HTML page": Buffer.from("<!doctype html><title>Not found</title>"),
  "plain text": Buffer.from("example.com. 60 IN A 192.0.2.1\n"),
};

it.each([
  ["a whole message", "certain", whole],
  ["a whole message of a private type", "certain", message({ questions: [question(name("a"), 65280)] })],
  ["a cut message", "likely", whole.subarray(0, 40)],
  ["a message with bytes after it", "likely", Uint8Array.of(...whole, 0)],
  ["a message with a TCP prefix", "likely", framed(whole)],
  ["a length and the start of a message", "no", Uint8Array.of(...framed(whole.subarray(0, 40)), 0)],
  ["a refusal that is only a header", "likely", message({ flags: RESPONSE | 1, questions: [] })],
  ["twelve zeros", "if-named", new Uint8Array(12)],
  ["more zeros", "no", new Uint8Array(512)],
  ["nothing", "no", new Uint8Array(0)],
  ["more than a message can hold", "no", Buffer.concat([whole, new Uint8Array(65535)])],
])("rates %s as %s", (_, fit, bytes) => {
  expect(dns.fit(bytes)).toBe(fit);
});

it("claims no random bytes", () => {
  const noise = (seed) =>
    createHash("shake256", { outputLength: 1 + (seed % 700) })
      .update(`${seed}`)
      .digest();
  expect(new Set(Array.from({ length: 3000 }, (_, seed) => dns.fit(noise(seed))))).toEqual(new Set(["no"]));
});

it("claims no sample of another format", () => {
  const claimed = allSamples().filter(({ bytes }) => dns.fit(bytes) !== "no");
  expect(new Set(claimed.map(({ format }) => format))).toEqual(new Set(["dns"]));
});

it.each(Object.entries(FOREIGN))("does not claim %s, and names it when made to read it", (what, bytes) => {
  expect(dns.fit(bytes)).toBe("no");
  for (const options of [{}, { strict: true }, { framing: "tcp" }]) {
    expect(failureOf(() => parseDns(bytes, options))).toMatchObject({
      format: "dns",
      message: expect.stringContaining(`seems to be ${what}, not a DNS message`),
    });
  }
});

it("does not take a damaged message for the file whose signature its id spells", () => {
  const likeGzip = message({ id: 0x1f8b, flags: 0x0800, answers: [address(pointer(12))] });
  expect(failureOf(() => parseDns(likeGzip.subarray(0, 40))).code).toBe("truncated");
});

it("says that an empty input is empty", () => {
  expect(failureOf(() => parseDns(new Uint8Array(0))).message).toBe("the input is empty, so it is not a DNS message");
});
