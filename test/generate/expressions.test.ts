import fc from "fast-check";
import { expect, it } from "vitest";
import { failureOf } from "../support/errors.js";
import { bytesOf, readersFor } from "../support/readers.js";

const FIELDS = { u1: 1, s1: 1, u4: 4, s4: 4, u8: 8, s8: 8 };
const LITERALS = ["3", "-7", "0xff", "0x80000000", "0xffffffff", "0x1fffffffffffff", "0xffffffffffffffff"];
const floorDivide = (a, b) => (a - (((a % b) + b) % b)) / b;

// What Kaitai's user guide defines, in unbounded integers: division rounds down, and a remainder has the divisor's sign.
const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": floorDivide,
  "%": (a, b) => a - b * floorDivide(a, b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};
const leaf = fc.oneof(
  fc.constantFrom(...Object.keys(FIELDS)).map((name) => ({ text: `v_${name}`, value: (fields) => fields[name] })),
  fc.constantFrom(...LITERALS).map((text) => ({ text: `(${text})`, value: () => BigInt(text) })),
);
const combine = (part) =>
  fc.oneof(
    {
      weight: 4,
      arbitrary: fc.tuple(part, fc.constantFrom(...Object.keys(OPERATORS)), part).map(([a, operator, b]) => ({
        text: `(${a.text} ${operator} ${b.text})`,
        value: (fields) => OPERATORS[operator](a.value(fields), b.value(fields)),
      })),
    },
    {
      weight: 2,
      arbitrary: fc
        .tuple(part, fc.boolean(), fc.constantFrom(0, 1, 24, 31, 32, 40, 63, "v_u1", "(v_u1 & 31)"))
        .map(([a, left, by]) => ({
          text: `(${a.text} ${left ? "<<" : ">>"} ${by})`,
          value(fields) {
            const count = typeof by === "number" ? BigInt(by) : by === "v_u1" ? fields.u1 : fields.u1 & 31n;
            return left ? a.value(fields) << count : a.value(fields) >> count;
          },
        })),
    },
    fc.tuple(part, fc.boolean()).map(([a, not]) => ({
      text: `(${not ? "~" : "-"}${a.text})`,
      value: (fields) => (not ? ~a.value(fields) : -a.value(fields)),
    })),
  );
const FORMULAS = fc.sample(fc.oneof(combine(leaf), combine(fc.oneof(leaf, combine(leaf)))), { seed: 7, numRuns: 450 });

const OTHERS = [
  ["text.length", 3],
  ["text.reverse", "21-"],
  ["text.substring(1, 3)", "12"],
  ["text.to_i", -12n],
  ["text.to_i(16)", -18n],
  ['text + "!" < "0"', true],
  ["raw.length", 3],
  ["raw.first + raw.last", 4],
  ["raw.min", 1],
  ["raw.max", 9],
  ["raw[1]", 9],
  ["raw == [1, 9, 3]", true],
  ["raw > [1, 9]", true],
  ["[raw[0], 2].as<bytes>", bytesOf("0102")],
  ["[].as<u1[]>.size", 0],
  ["[1, 300].last", 300],
  ["[big, 1].max", 2n ** 63n],
  ["big.to_s", "9223372036854775808"],
  ["big == 0x8000000000000000", true],
  ["big > 1", true],
  ["big >> 60", 8],
  ["7 / 2.0", 3.5],
  ["(-2.75).to_i", -2n],
  ["big * 0.5", 2 ** 62],
  ["1e3", 1000],
  ["raw[0] == 1 ? big : 2", 2n ** 63n],
  ["(not true or raw[0] != 2).to_i", 1],
  ["(1 + 2).as<u1> * 3", 9],
  ["_io.size - _io.pos", 0],
  ["_io.eof", true],
  ["raw._sizeof", 3],
  ['f"{text}/{big % 10}"', "-12/8"],
  ["'a.as<b> _ '", "a.as<b> _ "],
];
const instances = (texts) => texts.map((text, i) => `      x${i}: { value: ${JSON.stringify(text)} }`).join("\n");

const read = await readersFor({
  formulas: `
    meta:
      endian: be
    seq: [${Object.keys(FIELDS)
      .map((type) => `{ id: v_${type}, type: ${type} }`)
      .join(", ")}]
    instances:\n${instances(FORMULAS.map(({ text }) => text))}`,
  others: `
    seq:
      - { id: text, type: str, size: 3, encoding: ASCII }
      - { id: raw, size: 3 }
      - { id: big, type: u8be }
    instances:
      as_size: { pos: 0, size: big }
      as_position: { pos: big, type: u1 }
      as_count: { pos: 0, type: u1, repeat: expr, repeat-expr: big }
      as_negative: { pos: 0, size: text.to_i }
      as_index: { value: 'raw[raw[1]]' }
      as_shift: { value: 1 << big }
      as_number: { value: (text + "x").to_i }\n${instances(OTHERS.map(([text]) => text))}`,
});

it("computes integers exactly, whatever their width", () => {
  const field = (size) =>
    fc.oneof(
      fc.uint8Array({ minLength: size, maxLength: size }),
      ...[
        [0, 0],
        [0xff, 0xff],
        [0x80, 0],
        [0x7f, 0xff],
      ].map(([first, rest]) => fc.constant(new Uint8Array(size).fill(rest).fill(first, 0, 1))),
    );
  const property = fc.property(fc.tuple(...Object.values(FIELDS).map(field)), (parts) => {
    const digits = parts.map((part) => Buffer.from(part).toString("hex"));
    const file = read.formulas(digits.join(""));
    const fields = Object.fromEntries(
      Object.entries(FIELDS).map(([name, size], i) => [
        name,
        (name[0] === "s" ? BigInt.asIntN : BigInt.asUintN)(size * 8, BigInt(`0x${digits[i]}`)),
      ]),
    );
    FORMULAS.forEach(({ text, value }, i) => {
      let expected;
      try {
        expected = value(fields);
      } catch {
        expect(failureOf(() => file[`x${i}`]).reason, text).toBe("a value is divided by zero");
        return;
      }
      const actual = file[`x${i}`];
      if (Object.is(actual, -0) || BigInt(actual) !== expected) expect(actual, text).toBe(expected);
    });
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});

const OTHERS_INPUT = "2d3132 010903 8000000000000000";

it.each(OTHERS.map((pair, i) => [...pair, i]))("evaluates %s", (_, expected, i) => {
  expect(read.others(OTHERS_INPUT)[`x${i}`]).toEqual(expected);
});

it.each([
  ["asSize", "9223372036854775808 is too large for a size, offset or count"],
  ["asPosition", "9223372036854775808 is too large for a size, offset or count"],
  ["asCount", "9223372036854775808 is too large for a size, offset or count"],
  ["asNegative", "a size of -12 bytes is impossible"],
  ["asIndex", "there is no item 9 among 3"],
  ["asShift", "a shift by 9223372036854775808 bits is out of range"],
  ["asNumber", '"-12x" is not an integer in base 10'],
])("throws ParseError for %s", (field, reason) => {
  expect(failureOf(() => read.others(OTHERS_INPUT)[field])).toMatchObject({ code: "malformed", field, reason });
});
