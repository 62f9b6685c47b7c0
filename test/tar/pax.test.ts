import { describe, expect, it } from "vitest";
import { parseTar } from "../../src/tar/index.js";
import { failureOf } from "../support/errors.js";
import { archive, member, pax, text } from "./blocks.js";

const entriesOf = (...members) => parseTar(archive(...members), { strict: true }).entries;

it.each([
  ["1700000000.999999999", 1700000000999],
  ["1.5", 1500],
  ["-1.5", -1500],
  ["-0.0001", -1],
  ["7.", 7000],
])("cuts the time %s down", (mtime, expected) =>
  expect(entriesOf(pax({ mtime }), member({}))[0].mtime.getTime()).toBe(expected),
);

it("lets a size override the header's, even one that is no number", () =>
  expect(entriesOf(pax({ size: "004" }), member({ size: "junk" }, "data")).map(text)).toEqual(["data"]));

it("reads Solaris's type X as pax", () => expect(entriesOf(pax({ path: "b" }, "X"), member({}))[0].path).toBe("b"));

it("reads large device numbers", () => {
  const [{ device }] = entriesOf(pax({ "SCHILY.devmajor": 2 ** 32, "SCHILY.devminor": 9 }), member({ type: "3" }));
  expect(device).toEqual({ major: 2 ** 32, minor: 9 });
});

it("keeps NULs, newlines and equals signs in a value, and an empty one", () => {
  const records = { "SCHILY.xattr.user.a": "\0=\n9 x=y\n\xff", "SCHILY.xattr.user.b": "" };
  expect(entriesOf(pax(records), member({}))[0].pax).toEqual(records);
});

it("allows NULs after the last record", () =>
  expect(entriesOf(member({ type: "x" }, "9 path=b\n\0\0\0"), member({}))[0].path).toBe("b"));

it.each(["x", "g"])("keeps __proto__ as a key, in type %s", (type) => {
  const [{ pax: records }] = entriesOf(pax([["__proto__", "p"]], type), member({}));
  expect([Object.entries(records), records.constructor]).toEqual([[["__proto__", "p"]], undefined]);
});

it("warns of a number that is not one, and uses the header's", () => {
  const { entries, warnings } = parseTar(archive(pax({ mtime: "1e3", uid: "-1" }), member({ mtime: 5, uid: 6 })));
  expect(entries).toMatchObject([{ mtime: new Date(5000), uid: 6 }]);
  expect(warnings.map(({ offset }) => offset)).toEqual([512, 525]);
});

it("refuses a size that is not a number", () =>
  expect(failureOf(() => entriesOf(pax({ size: "-1" }), member({})))).toMatchObject({
    code: "malformed",
    field: "members[0].data.records[0].value",
  }));

it.each(["8 path=b\n", "99 path=b\n", "0 a=\n", "x path=b\n", "9 path b\n", "path=b\n"])(
  "refuses the record %j",
  (bad) =>
    expect(failureOf(() => entriesOf(member({ type: "x" }, `6 a=b\n${bad}`), member({})))).toMatchObject({
      code: "malformed",
      offset: 518,
      field: "members[0].data.records[1]",
    }),
);

describe("global records", () => {
  it("persist, give way to local ones, and are cancelled by an empty value", () => {
    const file = member({ uid: 1, uname: "header" });
    const entries = entriesOf(
      ...[pax({ uid: 2, uname: "global" }, "g"), file],
      ...[pax({ uid: 3 }), file],
      ...[pax({ uid: "" }), file],
      ...[pax({ uname: "" }, "g"), file],
    );
    expect(entries.map(({ uid, uname }) => `${uid} ${uname}`)).toEqual(["2 global", "3 global", "1 global", "2 "]);
  });

  it("give a size", () => expect(text(entriesOf(pax({ size: 2 }, "g"), member({ size: 0 }, "ab"))[0])).toBe("ab"));

  it("stay as they stood for each entry, however many there are", () => {
    const members = [];
    const expected = [];
    let inForce = {};
    for (let i = 0; i < 300; i++) {
      const [change, local] = [{ [`key${i % 100}`]: `${i}`, turn: `${i}` }, i % 3 ? {} : { turn: "own", mine: "" }];
      inForce = { ...inForce, ...change };
      members.push(pax(change, "g"), ...(i % 3 ? [] : [pax(local)]), member({}));
      expected.push({ ...inForce, ...local });
    }
    const entries = entriesOf(...members);
    expect(entries.map((entry) => ({ ...entry.pax }))).toEqual(expected);
    expect(["key70" in entries[70].pax, "key71" in entries[70].pax]).toEqual([true, false]);
  });

  it("are not copied for every entry", () => {
    // Copies would come to 400 million properties.
    const many = Array.from({ length: 100_000 }, (_, i) => [`key${i}`, i]);
    const entries = entriesOf(pax(many, "g"), ...Array(4000).fill(Buffer.concat([pax({ own: 1 }), member({})])));
    expect(entries.every(({ pax: records }) => records.key99999 === "99999" && records.own === "1")).toBe(true);
  });

  it("count together towards the limit, unless they are replaced", () => {
    const read = (keys) =>
      parseTar(archive(...keys.map((key) => pax({ [key]: "v".repeat(60) }, "g"))), {
        limits: { tarMetadataBytes: 100 },
      });
    expect(read(["a", "a", "a"]).warnings).toEqual([]);
    expect(failureOf(() => read(["a", "b"])).code).toBe("limit");
  });
});
