import { expect, it } from "vitest";
import { parsePe } from "../../src/pe/index.js";
import { changed, image, join, laidOut, padded, RESOURCE, u16, u32 } from "./build.js";

const SUBDIRECTORY = 0x80000000;
const wide = (value) => Buffer.from(`${value}\0`, "utf16le");
const aligned = (bytes) => padded(bytes, Math.ceil(bytes.length / 4) * 4);
const directory = (key, target) => join(u32(0, 0, 0), u16(0, 1), u32(key, target));

function block(key, value, valueLength, ...children) {
  const parts = [join(u16(0, valueLength, 1), wide(key)), value, ...children];
  const bytes = join(parts.slice(0, -1).map(aligned), parts.at(-1));
  return changed(bytes, 0, u16(bytes.length));
}

const group = (key, ...children) => block(key, Buffer.alloc(0), 0, ...children);
const string = (key, value, length = value.length + 1) => block(key, wide(value), length);
const strings = (...children) => group("StringFileInfo", group("040904B0", ...children));
const FIXED = padded(u32(0xfeef04bd, 0x10000, 0x10002, 0x30004), 52);
const root = (...children) => block("VS_VERSION_INFO", FIXED, 52, ...children);

function read(resource, changes = {}) {
  const tree = {
    0x1000: directory(16, SUBDIRECTORY + 0x20),
    0x1020: directory(1, SUBDIRECTORY + 0x40),
    0x1040: directory(0x409, 0x60),
    0x1060: u32(0x1080, resource.length, 0, 0),
    0x1080: resource,
  };
  return parsePe(image(laidOut({ ...tree, ...changes }, 0x400), { [RESOURCE]: [0x1000, 0x400] }));
}

it("reads a string whether its length counts characters or bytes", () => {
  const file = read(root(strings(string("A", "odd"), string("Bc", "bytes", 12), string("D", "", 0))));
  expect([file.versionInfo.strings, file.warnings]).toEqual([{ A: "odd", Bc: "bytes", D: "" }, []]);
});

it("steps over zeros between and after blocks", () => {
  const file = read(root(strings(string("A", "a"), u32(0), string("B", "b"), u32(0, 0, 0))));
  expect([file.versionInfo.strings, file.warnings]).toEqual([{ A: "a", B: "b" }, []]);
});

it("takes __proto__ for a key like any other", () => {
  const { versionInfo } = read(root(strings(string("__proto__", "x"))));
  expect(Object.entries(versionInfo.strings)).toEqual([["__proto__", "x"]]);
});

it("reads either part without the other", () => {
  expect(read(root()).versionInfo).toMatchObject({ fileVersion: "1.2.3.4", strings: {} });
  const { versionInfo } = read(group("VS_VERSION_INFO", strings(string("A", "a"))));
  expect(versionInfo).toMatchObject({ fileVersion: undefined, strings: { A: "a" } });
});

it("has nothing to say of resources of other types", () => {
  const file = read(root(), { 0x1000: directory(24, SUBDIRECTORY + 0x20) });
  expect([file.versionInfo, file.warnings]).toEqual([undefined, []]);
});

it.each([
  ["is longer than its parent", changed(string("A", "a"), 0, u16(200)), "longer than what holds it"],
  ["is shorter than a header", changed(string("A", "a"), 0, u16(4)), "too s"],
  ["ends inside its key", changed(string("Abcdef", "a"), 0, u16(10)), "too short"],
  ["is not UTF-16", string("A", "\ud800"), "not valid"],
])("keeps the fixed version when a string %s", (_, damaged, words) => {
  expect(read(root(strings(damaged)))).toMatchObject({
    versionInfo: { fileVersion: "1.2.3.4" },
    warnings: [{ code: "malformed", message: expect.stringContaining(words) }],
  });
});

it.each([
  ["a tree that loops", { 0x1020: directory(16, SUBDIRECTORY) }, "loops"],
  ["a wrong signature", { 0x10a8: u32(1) }, "BD 04 EF FE"],
  ["a size beyond the section", { 0x1064: u32(0x9000) }, "past the end of its section"],
  ["no content", { 0x1080: u16(0) }, "empty"],
])("warns of %s", (_, changes, words) => {
  expect(read(root(), changes)).toMatchObject({
    versionInfo: undefined,
    warnings: [{ code: "malformed", message: expect.stringContaining(words) }],
  });
});
