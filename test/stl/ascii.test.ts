import fc from "fast-check";
import { expect, it } from "vitest";
import { detect } from "../../src/index.js";
import { parseStl } from "../../src/stl/index.js";
import { failureOf } from "../support/errors.js";

const FACET =
  "facet normal 0 0 1\n outer loop\n  vertex 1.5 2 3\n  vertex 4 -0 6\n  vertex 7 8 9e-1\n endloop\nendfacet\n";
const MODEL = `solid My Part\n${FACET}${FACET}endsolid My Part\n`;
const CORNERS = [1.5, 2, 3, 4, -0, 6, 7, 8, Math.fround(0.9)];

it.each([
  ["a string", MODEL],
  ["upper-case keywords", MODEL.replace(/\b[a-z]{4,}/g, (word) => word.toUpperCase())],
  ["bare CR", MODEL.replaceAll("\n", "\r")],
  ["tabs and CR LF", MODEL.replaceAll("\n", "\r\n\t")],
  ["one line", MODEL.replaceAll("\n", " ")],
  ["no final line end", MODEL.trimEnd()],
  ["no-break spaces", MODEL.replace(/(?<!My) /g, "\u00a0")],
  ["Latin-1 no-break spaces", Buffer.from(MODEL.replace(/(?<!My) /g, "\u00a0"), "latin1")],
  ["decimal commas", MODEL.replaceAll(".", ",")],
  ["a typeset minus and Fortran exponents", MODEL.replaceAll("-0", "\u22120").replaceAll("9e", "9D")],
  ["end and its word apart", MODEL.replaceAll("end", "end ")],
  ["stray words", MODEL.replace(/endloop|endfacet/g, "$& of it")],
  ["color lines", MODEL.replace(/^(solid.*|facet.*|endfacet)\n/gm, "$&  COLOR 0.8 0.2 0.1\n")],
  ["a UTF-8 mark", Buffer.from(`\ufeff${MODEL}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${MODEL}`, "utf16le")],
  ["UTF-16BE with no mark", Buffer.from(MODEL, "utf16le").swap16()],
  ["Ctrl-Z and NUL at the end", `${MODEL}\x1a\0\0`],
])("reads %s", (_, input) => {
  const mesh = parseStl(input);
  expect([...mesh.positions]).toEqual([...CORNERS, ...CORNERS]);
  expect(mesh).toMatchObject({ encoding: "ascii", solids: [{ name: "My Part", start: 0, count: 2 }], warnings: [] });
  expect(detect(Buffer.from(input))).toBe("stl");
});

it.each(["\n", " "])("lists each solid, empty and nameless ones too, with %j between words", (space) => {
  const text = `solid\n${FACET}endsolid\nsolid b\n${FACET}endsolid b`.replaceAll("\n", space);
  expect(parseStl(`${text}\nsolid c\nendsolid c`).solids).toEqual([
    { name: "", start: 0, count: 1 },
    { name: "b", start: 1, count: 1 },
    { name: "c", start: 2, count: 0 },
  ]);
});

it("decodes a name as UTF-8, or else as Latin-1", () => {
  for (const encoding of ["utf8", "latin1"]) {
    expect(parseStl(Buffer.from(MODEL.replaceAll("My Part", "Gehäuse à b"), encoding)).solids[0].name).toBe(
      "Gehäuse à b",
    );
  }
});

it("reads a name of very many words that are not ASCII", () => {
  const name = "é ".repeat(200_000).trim();
  expect(parseStl(MODEL.replaceAll("My Part", name)).solids).toEqual([{ name, start: 0, count: 2 }]);
});

it("keeps a triangle whose normal is not a number", () => {
  expect([...parseStl(MODEL.replace("0 0 1", "-1.#INF00 -nan(ind) what")).normals]).toEqual([
    -Infinity,
    NaN,
    NaN,
    0,
    0,
    1,
  ]);
});

it("warns of a missing endsolid, text after the last, and a vertex that is not finite", () => {
  expect(parseStl(`solid a\n${FACET}`)).toMatchObject({ triangleCount: 1, warnings: [{ code: "truncated" }] });
  expect(parseStl(`${MODEL}thanks`).warnings).toMatchObject([{ offset: MODEL.length }]);
  expect(parseStl(MODEL.replace("1.5", "nan")).warnings).toMatchObject([{ offset: MODEL.indexOf("1.5") }]);
});

it("is truncated wherever a facet is cut", () => {
  const start = MODEL.lastIndexOf("facet normal");
  for (let end = start + 1; end < start + FACET.length - 1; end++) {
    expect(failureOf(() => parseStl(MODEL.slice(0, end))).code, MODEL.slice(start, end)).toBe("truncated");
  }
});

it.each([
  ["a word for a coordinate", MODEL.replace("4 -0", "4 x"), 'line 5: found "x" where a number should be'],
  ["a thousands separator", MODEL.replace("1.5", "1,001.5"), 'line 4: found "1,001.5" where a number should be'],
  [
    "a fourth vertex",
    MODEL.replace(" endloop", "vertex 1 1 1\nendloop"),
    'line 7: found "vertex" where "endloop" should be',
  ],
  [
    "a misspelt facet",
    MODEL.replace("endfacet\nfacet", "endfacet\nfacte"),
    'line 9: found "facte" where "facet" or "endsolid" should be',
  ],
  ["a misspelt solid", `${MODEL}x${MODEL}`, 'line 17: found "xsolid" where "solid" should be, before further facets'],
  ["a facet after the last solid", MODEL + FACET, "line 17: a facet stands outside any solid"],
])("refuses %s", (_, text, reason) => {
  expect(failureOf(() => parseStl(text))).toMatchObject({ code: "malformed", reason });
});

it("gives offsets in the file's own bytes for UTF-16", () => {
  const text = `\ufeff${MODEL.replace("My", "月😀").replace("1.5", "x")}`;
  expect(failureOf(() => parseStl(Buffer.from(text, "utf16le"))).offset).toBe(text.indexOf("x 2") * 2);
});

it("reads every number as Math.fround(Number(text))", () => {
  const digits = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(..."0123456789"), minLength, maxLength });
  const exponent = fc.oneof(
    fc.constant(""),
    fc.integer({ min: -90, max: 50 }).map((power) => `e${power}`),
  );
  const spelled = fc
    .tuple(fc.constantFrom("", "-", "+"), digits(1, 25), digits(0, 25), exponent)
    .map(([sign, whole, part, e]) => `${sign}${whole}.${part}${e}`);
  // The midpoint of two neighbouring floats is where a careless reader rounds the wrong way.
  const midpoint = fc
    .tuple(fc.integer({ min: 1, max: 0x7f7ffffe }), fc.integer({ min: 6, max: 30 }))
    .map(([bits, places]) => {
      const [low, high] = new Float32Array(Int32Array.of(bits, bits + 1).buffer);
      return ((low + high) / 2).toExponential(places);
    });
  const property = fc.property(fc.oneof(spelled, midpoint), (text) => {
    expect(parseStl(MODEL.replace("1.5", text)).positions[0]).toBe(Math.fround(Number(text)));
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});

it.each([
  ["no closing name", "a", ""],
  ["the same closing name", "a", " a"],
  ["another closing name", "a", " other"],
  ["a name that ends in solid", "my solid", " my solid"],
  ["no name", "", " "],
  ["a byte-order mark", "a", " a\ufeff"],
])("reads files joined with no line end between them, with %s", (_, name, closing) => {
  const { solids, warnings } = parseStl(`solid ${name}\n${FACET}endsolid${closing}${MODEL}`);
  expect([solids.map(({ name, count }) => [name, count]), warnings]).toEqual([
    [
      [name, 1],
      ["My Part", 2],
    ],
    [],
  ]);
});

it.each([
  ["signs", " 0.100000E+01-0.250000E+01-0.300000E-01"],
  ["signs, from the keyword on", "+1.000000-2.500000-0.030000"],
  ["signs, in mixed spellings", " 0.100000E+01-2.50000e+000 -.03"],
  ["decimal commas", " 1,0-2,5-0,03"],
])("reads numbers of a fixed width that touch by their %s", (_, numbers) => {
  const mesh = parseStl(MODEL.replace(" 0 0 1", numbers).replace(" 1.5 2 3", numbers), { strict: true });
  for (const values of [mesh.normals, mesh.positions])
    expect([...values.subarray(0, 3)]).toEqual([1, -2.5, Math.fround(-0.03)]);
});

it("parts positive numbers after their exponents, and reads Fortran's exponent with no letter", () => {
  const { positions } = parseStl(MODEL.replace("1.5 2 3", "0.1500E+010.2000E+01 0.1234-100"));
  expect([...positions.subarray(0, 3)]).toEqual([1.5, 2, 0]);
});

it("warns of a normal whose numbers cannot be parted", () => {
  expect(parseStl(MODEL.replace("0 0 1", "0.000.001.00")).warnings).toMatchObject([{ offset: MODEL.indexOf("0 0 1") }]);
});

it.each(["1e40", "-3.5e38", "1e99", "9".repeat(39)])("warns of the coordinate %s, which overflows", (text) => {
  const { positions, warnings } = parseStl(MODEL.replace("1.5", text));
  expect([Math.abs(positions[0]), warnings.length]).toEqual([Infinity, 1]);
});

it("decodes names in the encoding given, unless the text has its own", () => {
  const name = (input, encoding) => parseStl(input, { encoding, strict: true }).solids[0].name;
  expect(name(Buffer.from(MODEL.replace("My Part", "\xca\xfd\xbe\xdd"), "latin1"), "gbk")).toBe("数据");
  expect(name(Buffer.from(MODEL.replace("My Part", "\x83\x5c\x82\xa0"), "latin1"), "shift_jis")).toBe("ソあ");
  expect(name(Buffer.from(MODEL.replace("My Part", "\xe3\xc2\xa0"), "latin1"), "ibm866")).toBe("у┬а");
  const text = MODEL.replace("My Part", "数据");
  for (const input of [text, Buffer.from(`\ufeff${text}`), Buffer.from(text, "utf16le")])
    expect(name(input, "gbk")).toBe("数据");
});
