import { expect, it } from "vitest";
import { detect } from "../../src/index.js";
import { parseStl } from "../../src/stl/index.js";
import { failureOf } from "../support/errors.js";
import { model } from "./build.js";

it("never takes the attribute word for a length", () => {
  const mesh = parseStl(model([7, 0]));
  expect([...mesh.positions.subarray(9)]).toEqual([10, 11, 12, 13, 14, 15, 16, 17, 18]);
  expect(mesh.colors).toBeUndefined();
  expect(mesh.raw.body.triangles[0].attribute).toBe(7);
});

it("reads Magics colours, red lowest, with the object's colour where the top bit is set", () => {
  const mesh = parseStl(model([0x001f, 0x4000, 0x8000], { header: "part COLOR=\x01\x02\x03\x04" }));
  expect([...mesh.colors]).toEqual([255, 0, 0, 255, 0, 0, 132, 255, 1, 2, 3, 4]);
  expect(mesh.header).toBe("part");
});

it("reads VisCAM colours, blue lowest, only where the top bit is set", () => {
  expect([...parseStl(model([0x801f, 0xfc00, 0x001f])).colors]).toEqual([0, 0, 255, 255, 255, 0, 0, 255, 0, 0, 0, 0]);
});

it.each([0, 5])("reads the whole records and warns when the count is %i", (count) => {
  const bytes = model([0, 0], { count, header: "solid part" });
  expect(detect(bytes)).toBe("stl");
  expect(parseStl(bytes)).toMatchObject({ encoding: "binary", triangleCount: 2, warnings: [{ offset: 184 }] });
});

it("trusts the count and warns of bytes after it, or fails when strict", () => {
  const bytes = model([0, 0], { count: 1 });
  expect(parseStl(bytes)).toMatchObject({
    triangleCount: 1,
    warnings: [{ message: "the file has 50 bytes after its 1 triangle", offset: 134 }],
  });
  expect(failureOf(() => parseStl(bytes, { strict: true }))).toMatchObject({
    code: "malformed",
    format: "stl",
    offset: 134,
  });
});

it("names the triangle in which the file is cut", () => {
  expect(failureOf(() => parseStl(model([0, 0]).subarray(0, 150)))).toMatchObject({
    code: "truncated",
    offset: 134,
    field: "body.triangles[1]",
  });
  expect(failureOf(() => parseStl(model([], { count: 3 }))).code).toBe("truncated");
});

it("leaves coordinates that are not finite out of the bounds", () => {
  const bytes = model([0]);
  bytes.writeFloatLE(NaN, 96);
  bytes.writeFloatLE(Infinity, 128);
  expect(parseStl(bytes).bounds).toEqual({ min: [4, 2, 3], max: [7, 8, 6] });
});

it("reads every triangle of a large mesh, and a colour on the last", () => {
  const { positions, normals, colors } = parseStl(model([...Array(9999).fill(0), 0x801f]));
  expect(
    positions.every((value, i) => value === i + 1) && normals.every((value, i) => value === Number(i % 3 === 2)),
  ).toBe(true);
  expect([positions.length, ...colors.subarray(-4)]).toEqual([90_000, 0, 0, 255, 255]);
});

const MESHLAB = "COLOR=\x7f\x7f\x7f MATERIAL=\x7f\x7f\x7f \x7f\x7f\x7f \x7f\x7f\x7f";

it("reads MeshLab's colours, red lowest, where the top bit is set", () => {
  expect([...parseStl(model([0x801f, 0x8000], { header: MESHLAB })).colors]).toEqual([255, 0, 0, 255, 0, 0, 0, 255]);
});

it("does not take words that are all zero for black", () => {
  expect(parseStl(model([0, 0], { header: MESHLAB })).colors).toBeUndefined();
  expect([...parseStl(model([0], { header: "COLOR=\x01\x02\x03\x04" })).colors]).toEqual([1, 2, 3, 4]);
  expect([...parseStl(model([0, 0x8000], { header: "COLOR=\x01\x02\x03\x04" })).colors]).toEqual([
    0, 0, 0, 255, 1, 2, 3, 4,
  ]);
});

it("decodes the header in the encoding given", () => {
  expect(parseStl(model([0], { header: "\xca\xfd\xbe\xdd" }), { encoding: "gbk" }).header).toBe("数据");
});
