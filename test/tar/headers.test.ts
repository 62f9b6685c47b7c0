import { describe, expect, it } from "vitest";
import { parseTar } from "../../src/tar/index.js";
import { failureOf } from "../support/errors.js";
import { archive, GNU, header, member, octal, pax, text } from "./blocks.js";

const entriesOf = (...members) => parseTar(archive(...members), { strict: true }).entries;
const only = (fields, data) => entriesOf(member(fields, data))[0];
const paths = (entries) => entries.map(({ path }) => path);

describe("numbers", () => {
  it.each([
    ["padded with spaces", "    17 \0", 15],
    ["that fill the field", "77777777", 8 ** 8 - 1],
    ["that are all NULs", "", 0],
    ["that are all spaces", "        ", 0],
    ["with leftovers after the NUL", "17\0junk", 15],
    ["in base 256", "\x80\0\0\x01\0\0\0\x02", 2 ** 32 + 2],
    ["that are negative", `${"\xff".repeat(7)}\xfe`, -2],
  ])("reads those %s", (_, uid, expected) => expect(only({ uid }).uid).toBe(expected));

  it("drops the bits of the file's type from the mode", () => expect(only({ mode: 0o104755 }).mode).toBe(0o4755));

  it("accepts a checksum of signed bytes", () => expect(only({ name: "\xe4\xf6", signed: true }).path).toBe("äö"));

  it.each([
    ["uid", "12x", 108],
    ["gid", "\x80\x7f\0\0\0\0\0\0", 116],
    ["mode", "9", 100],
    ["mtime", "\x80\0\0\0\0\0\x10\0\0\0\0\0", 136],
  ])("warns of a bad %s, and reads it as 0", (name, value, offset) => {
    const { entries, warnings } = parseTar(archive(member({ [name]: value })));
    expect(Number(entries[0][name])).toBe(0);
    expect(warnings).toEqual([{ code: "malformed", offset, message: expect.stringContaining(name) }]);
  });

  it.each(["12x", "1 2", "\xff".repeat(12), `\x80${"\x7f".repeat(11)}`])("refuses the size %j", (size) => {
    const error = failureOf(() => entriesOf(member({}), header({ size })));
    expect(error).toMatchObject({ code: "malformed", offset: 636, field: "members[1].header.size" });
  });
});

describe("names", () => {
  it("reads a name that fills its field", () => expect(only({ name: "n".repeat(100) }).path).toBe("n".repeat(100)));

  it("keeps a path as it is stored", () => expect(only({ name: "/a//../b" }).path).toBe("/a//../b"));

  it("reads what is not UTF-8 as Latin-1", () => expect(only({ name: "\x80\xe9" }).path).toBe("\u0080é"));

  it("decodes the prefix and the name as one", () =>
    expect(only({ prefix: "\xc3\xa9", name: "\xe9" }).path).toBe("Ã©/é"));

  it("joins the prefix only under POSIX magic", () => {
    const prefix = "p".repeat(155);
    expect([undefined, GNU, ""].map((magic) => only({ prefix, magic: magic ?? "ustar\0" }).path)).toEqual([
      `${prefix}/a`,
      "a",
      "a",
    ]);
  });

  it("ends star's prefix at 131 bytes", () => {
    const prefix = "p".repeat(131);
    expect(only({ prefix, starTimes: octal(1) + octal(2), starMagic: "tar\0" }).path).toBe(`${prefix}/a`);
  });

  it("tells apart the owners of neighbouring entries", () => {
    const names = ["ab", "abc", "ab", "", "\xc3\x83\xc2\xa9", "\xc3\xa9", "u".repeat(32), "u".repeat(32)];
    const unames = entriesOf(...names.map((uname) => member({ uname }))).map(({ uname }) => uname);
    expect(unames).toEqual(["ab", "abc", "ab", "", "Ã©", "é", "u".repeat(32), "u".repeat(32)]);
  });

  it("takes no owner from a header without magic", () => expect(only({ magic: "", uname: "junk" }).uname).toBe(""));

  it("prefers a pax path to a long name", () =>
    expect(paths(entriesOf(pax({ path: "pax" }), member({ type: "L" }, "long"), member({})))).toEqual(["pax"]));

  it("takes the last of two long names, with a warning", () => {
    const { entries, warnings } = parseTar(
      archive(member({ type: "L" }, "1\0"), member({ type: "L" }, "2\0"), member({})),
    );
    expect([paths(entries), warnings]).toMatchObject([["2"], [{ code: "malformed", offset: 1024 }]]);
  });
});

describe("types", () => {
  it.each(["0", "\0", "7"])("reads type %j as a file, or by its slash as a directory", (type) => {
    expect([only({ type }).type, only({ type, name: "a/" }).type]).toEqual(["file", "directory"]);
  });

  it("judges the slash on the long name, not on the part cut from it", () => {
    const [entry] = entriesOf(member({ type: "L" }, "a/b\0"), member({ name: "a/" }, "data"));
    expect([entry.type, text(entry)]).toEqual(["file", "data"]);
  });

  it.each([..."123456"])("gives type %s no data, whatever its size", (type) => {
    const entries = entriesOf(
      member({ name: "empty" }),
      header({ type, size: 255, link: "empty" }),
      member({ name: "b" }),
    );
    expect([paths(entries), entries[1].size, text(entries[1])]).toEqual([["empty", "a", "b"], 0, ""]);
  });

  it("reads a hard link with data under pax, and one that only states a size", () => {
    const link = { type: "1", link: "b", size: 4 };
    const links = [pax({ uid: 1 }), member(link, "data"), pax({ uid: 1 }), header(link)];
    const entries = entriesOf(member({ name: "b" }, "shared"), ...links, member({}, "next"));
    expect(entries.map(text)).toEqual(["shared", "data", "shared", "next"]);
  });

  it("skips the data of a dumpdir", () => {
    const entries = entriesOf(member({ type: "D", magic: GNU }, "Yfile\0\0"), member({ name: "b" }));
    expect(entries).toMatchObject([{ type: "directory", size: 0 }, { path: "b" }]);
  });

  it("gives a volume label apart from the entries", () => {
    for (const label of [header({ name: "Monday", type: "V", magic: "" }), pax({ "GNU.volume.label": "Monday" }, "g")])
      expect(parseTar(archive(label, member({})))).toMatchObject({ label: "Monday", entries: [{ path: "a" }] });
  });

  it.each([
    ["Z", /unknown type "Z"/, ["data", ""]],
    ["M", /earlier volume/, ["data", ""]],
    ["A", /access control list/, [""]],
    ["N", /renames/, [""]],
  ])("warns of type %s", (type, message, contents) => {
    const { entries, warnings } = parseTar(archive(member({ type }, "data"), member({})));
    expect(entries.map(text)).toEqual(contents);
    expect(warnings).toEqual([{ code: "unsupported", offset: 0, message: expect.stringMatching(message) }]);
  });
});
