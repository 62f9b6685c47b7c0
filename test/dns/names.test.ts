import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parseDns } from "../../src/dns/index.js";
import { listNames } from "../../src/dns/list-names.js";
import { Names } from "../../src/dns/names.js";
import { failureOf } from "../support/errors.js";
import {
  address,
  framed,
  label,
  message,
  name,
  pointer,
  pointerChain,
  question,
  record,
  RESPONSE,
  TC,
  TYPE,
} from "./wire.js";

const asked = (owner) => parseDns(message({ questions: [question(owner)] })).questions[0].name;
const owners = (answers) => parseDns(message({ answers })).answers.map((answer) => answer.name);
const labels = (...lengths) => lengths.flatMap((length) => label("x".repeat(length)));

describe("a name", () => {
  it("keeps its case and has no last dot, but for the root", () => {
    expect([asked(name("wWw.Example")), asked([0])]).toEqual(["wWw.Example", "."]);
  });

  it("escapes what a zone file would misread", () => {
    const owner = [...label('a."();\\@$'), ...label(" \0\x7f\xff!~"), 0];
    expect(asked(owner)).toBe(String.raw`a\.\"\(\)\;\\\@\$.\032\000\127\255!~`);
  });

  it("may have 255 bytes, in long labels or in short ones", () => {
    expect(asked([...labels(63, 63, 63, 61), 0])).toHaveLength(253);
    expect(asked([...labels(...Array(127).fill(1)), 0])).toHaveLength(253);
  });

  it.each([
    ["long labels", [...labels(63, 63, 63, 62), 0]],
    ["short labels", [...labels(...Array(128).fill(1)), 0]],
  ])("may not have more, in %s", (_, owner) => {
    expect(failureOf(() => asked(owner))).toMatchObject({
      code: "malformed",
      reason: "a name is longer than 255 bytes",
    });
  });

  it("counts the bytes behind its pointer", () => {
    expect(owners([address([...labels(63, 63, 63, 49), ...pointer(12)])])[0]).toHaveLength(253);
    const error = failureOf(() => owners([address([...labels(63, 63, 63, 50), ...pointer(12)])]));
    expect(error).toMatchObject({ code: "malformed", field: "answers[0].name", offset: 29 });
  });

  it.each([0x40, 0x80, 0xbf])("refuses the reserved label type %i", (byte) => {
    const error = failureOf(() => asked([byte, 0]));
    expect(error).toMatchObject({ code: "malformed", field: "questions[0].name.labels[0].length", offset: 12 });
    expect(error.reason).toContain("neither a length of up to 63 nor a pointer");
  });
});

describe("a pointer", () => {
  it("leads to a name, a suffix, the root or another pointer", () => {
    const answers = [pointer(12), pointer(20), pointer(24), pointer(29), [...label("a"), ...pointer(24)]];
    expect(owners(answers.map((owner) => address(owner)))).toEqual(["example.com", "com", ".", "example.com", "a"]);
  });

  it("has 14 bits, and may lead into the data of an unknown type", () => {
    const far = record(pointer(12), 65280, [...Array(0x3fff - 41).fill(0xff), ...label("far"), ...pointer(12)]);
    expect(owners([far, address(pointer(0x3fff))])[1]).toBe("far.example.com");
  });

  it.each([
    ["itself", pointer(29), "makes a loop"],
    ["the start of its own name", [...label("a"), ...pointer(29)], "makes a loop"],
    ["a later name", pointer(45), "only an earlier name"],
    ["the header", pointer(4), "inside the header"],
    ["past the end", pointer(999), "past the end"],
    ["the middle of a label", pointer(13), "where there is no name"],
    ["a label that runs over the pointer", [...label("\0"), ...pointer(28)], "where there is no name"],
  ])("in an owner may not lead to %s", (_, owner, reason) => {
    const error = failureOf(() => owners([address(owner), address(pointer(29))]));
    expect(error).toMatchObject({ code: "malformed", format: "dns", field: "answers[0].name", offset: 29 });
    expect(error.reason).toContain(reason);
  });

  it("is refused if a loop lies further along its chain", () => {
    const loop = record(pointer(12), 65280, [...pointer(43), ...pointer(41)]);
    expect(failureOf(() => owners([loop, address(pointer(43))]))).toMatchObject({ field: "answers[1].name" });
  });

  it("that is bad in data costs only that data", () => {
    const bytes = message({ answers: [record(pointer(12), TYPE.CNAME, pointer(41)), address(pointer(12))] });
    const { answers, warnings } = parseDns(bytes);
    expect(answers.map(({ data, text }) => [data, text])).toEqual([
      [undefined, undefined],
      ["192.0.2.1", "192.0.2.1"],
    ]);
    expect([...answers[0].rdata]).toEqual(pointer(41));
    expect(warnings).toEqual([{ code: "malformed", offset: 41, message: expect.stringMatching(/CNAME.*loop/) }]);
    expect(failureOf(() => parseDns(bytes, { strict: true }))).toMatchObject({ field: "answers[0].rdata", offset: 41 });
  });

  it("that is bad does not spoil the sound name that it runs into", () => {
    // From 41, one label of two bytes runs on into the name at 44, whose pointer to 42 then seems to loop.
    const answers = [
      record(pointer(12), 65280, [2, 0, 0]),
      address([...label("a"), ...pointer(42)]),
      record(pointer(12), TYPE.NS, pointer(41)),
      address(pointer(44)),
    ];
    expect(owners(answers)).toEqual(["example.com", "a", "example.com", "a"]);
  });

  it.each([
    ["sound", 12, "example.com"],
    ["bad", 4, undefined],
  ])("into a long %s chain does not walk it again", (_, target, data) => {
    const { chain, end } = pointerChain(8000, target);
    const aliases = Array.from({ length: 200 }, (_, i) => record(pointer(12), TYPE.CNAME, pointer(end - 2 * i)));
    const reads = vi.spyOn(Names.prototype, "labelsAt");
    onTestFinished(() => reads.mockRestore());
    const { answers } = parseDns(message({ answers: [chain, ...aliases] }));
    expect(answers.slice(1).map((answer) => answer.data)).toEqual(Array(200).fill(data));
    expect(reads).toHaveBeenCalledTimes(8000);
  });
});

describe("the list of names", () => {
  const answers = [
    record(pointer(12), TYPE.MX, [0, 10, ...label("mail"), ...pointer(12)]),
    record(pointer(43), TYPE.NS, pointer(999)),
  ];

  it("gives each name with where its pointers lead", () => {
    const toZone = (offset) => ({ offset, target: 12, suffix: "example.com" });
    expect(listNames(parseDns(message({ answers })))).toEqual([
      { field: "questions[0].name", offset: 12, size: 13, name: "example.com", pointers: [] },
      { field: "answers[0].name", offset: 29, size: 2, name: "example.com", pointers: [toZone(29)] },
      {
        field: "answers[0].rdata.body.exchange",
        offset: 43,
        size: 7,
        name: "mail.example.com",
        pointers: [toZone(48)],
      },
      {
        field: "answers[1].name",
        offset: 50,
        size: 2,
        name: "mail.example.com",
        pointers: [{ offset: 50, target: 43, suffix: "mail.example.com" }, toZone(48)],
      },
      { field: "answers[1].rdata.body.target", offset: 62, size: 2, pointers: [{ offset: 62, target: 999 }] },
    ]);
  });

  it("counts a TCP prefix, and covers what is whole of a truncated message", () => {
    const cut = framed(message({ flags: RESPONSE | TC, answers }).subarray(0, 55));
    const names = listNames(parseDns(cut, { framing: "tcp" }));
    expect(names.map(({ offset, pointers }) => [offset, pointers[0]?.target])).toEqual([
      [14, undefined],
      [31, 14],
      [45, 14],
    ]);
  });

  it("shortens a chain of pointers to pointers", () => {
    const { chain, end } = pointerChain(500, 12);
    const last = listNames(parseDns(message({ answers: [chain, address(pointer(end))] }))).at(-1);
    expect([last.name, last.pointers.length]).toEqual(["example.com", 127]);
  });
});
