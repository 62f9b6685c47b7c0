import { expect, it } from "vitest";
import { unbyte } from "../support/command.js";
import { readSample, samplePath } from "../support/samples.js";
import { framed, message, pointer, record, TYPE } from "./wire.js";

it("summarizes a response as dig does", () => {
  expect(unbyte(["--framing", "tcp", "-"], { input: readSample("dns", "mail-tcp.dns") }).stdout).toBe(
    `standard input: DNS response
;; ->>HEADER<<- opcode: QUERY, status: NOERROR, id: 4660
;; flags: qr rd ra; QUESTION: 1, ANSWER: 2, AUTHORITY: 1, ADDITIONAL: 3

;; OPT PSEUDOSECTION:
; EDNS: version: 0, flags:; udp: 1232

;; QUESTION SECTION:
;example.com.  IN  MX

;; ANSWER SECTION:
example.com.  3600  IN  MX  10 mail.example.com.
example.com.  3600  IN  MX  20 backup.mail.example.com.

;; AUTHORITY SECTION:
example.com.  86400  IN  NS  ns1.example.com.

;; ADDITIONAL SECTION:
mail.example.com.  300  IN  A     192.0.2.25
mail.example.com.  300  IN  AAAA  2001:db8::25
`,
  );
});

it("shows EDNS options, and the sections of an update by their own names", () => {
  const { stdout } = unbyte(["bad-cookie.dns", "update.dns"].map((file) => samplePath("dns", file)));
  expect(stdout).toContain("; EDE: 18 (PROHIBITED) not from here\n; ECS: 198.51.100.0/22/16\n");
  expect(stdout).toContain("ZONE: 1, PREREQUISITE: 2, UPDATE: 4, ADDITIONAL: 1");
});

it("shows the bytes of data that it cannot read", () => {
  const input = message({ answers: [record(pointer(12), TYPE.NS, pointer(999), { rrClass: 0x8001 })] });
  const { status, stdout, stderr } = unbyte(["-"], { input });
  expect(status).toBe(0);
  expect(stdout).toContain("IN  NS  \\# 2 c3e7 ; unreadable ; cache flush\n");
  expect(stderr).toContain("past the end of the message");
});

const transfer = Buffer.concat([1, 2, 3].map((id) => framed(message({ id }))));

it.each([[[]], [["--framing", "tcp"]]])("prints every message of a TCP stream, given %j", (flags) => {
  const { stdout, stderr } = unbyte(["-", ...flags], { input: transfer });
  expect([stdout.match(/id: \d+/g), stderr]).toEqual([["id: 1", "id: 2", "id: 3"], ""]);
});

it("gives the JSON of the whole messages of a cut stream, and a warning", () => {
  const { status, stdout } = unbyte(["-", "--json"], { input: transfer.subarray(0, -1) });
  const expected = { id: 1, messages: [{ id: 1 }, { id: 2 }], warnings: [{ code: "truncated" }] };
  expect([status, JSON.parse(stdout)]).toMatchObject([0, expected]);
});

it("reads pasted text when the format is given", () => {
  const { stdout } = unbyte(["-", "--format", "dns"], { input: readSample("dns", "mail.dns").toString("base64") });
  expect(stdout).toContain("10 mail.example.com.");
});
