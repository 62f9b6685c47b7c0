// Reads the notation that print-type.ts writes:
//
//   member  = [label ":"] type
//   type    = primary { "[" {","} "]" }
//   primary = word ["<" unit ">"] | "{" members "}" | "enum<" word ">(" labels ")" | "waveform<" type ">"
//           | "fxp<" ("i" | "u") number "," number ">" | "#" number ["=(" member ")"]
import { badOption } from "../../reading/reading.js";
import { quote } from "../../runtime/text.js";
import { arrayOf, clusterOf, makeType, named } from "./make-type.js";
import {
  isFixedPoint,
  isFloatKind,
  isNumberKind,
  type LabviewType,
  NUMBER_BYTES,
  PLAIN_BYTES,
  type PlainKind,
} from "./type.js";

const SPACE = /\s*/y;
const WORD = /[\p{L}\p{N}_]+/uy;
const LABEL = /"(?:[^"\\]|\\.)*"|[\p{L}\p{N}_]+/uy;
const UNIT_FACTOR = /[a-z][a-z\d]*(?:\^-?\d+)?/iy;

/** The names that LabVIEW's own palette and manual use. */
const ALIASES = new Map([
  ["sgl", "f32"],
  ["dbl", "f64"],
  ["extended", "ext"],
  ["csg", "cf32"],
  ["cdb", "cf64"],
  ["cxt", "cext"],
  ["boolean", "bool"],
]);

class TypeParser {
  private readonly text: string;
  private readonly numbered = new Map<string, LabviewType>();
  private at = 0;
  /** Where the last thing that was looked for would begin. */
  private start = 0;

  constructor(text: string) {
    this.text = text;
  }

  whole(): LabviewType {
    const type = this.member();
    if (this.take(/$/y) === undefined) this.fail("the end");
    return type;
  }

  private member(): LabviewType {
    const { at } = this;
    const label = this.label();
    const quoted = this.text[this.start] === '"';
    if (label !== undefined && this.take(":")) return named(this.type(), { label });
    if (label !== undefined && quoted) this.fail('":" and a type');
    this.at = at;
    return this.type();
  }

  private type(): LabviewType {
    let type = this.primary();
    while (this.take("[")) {
      let rank = 1;
      while (this.take(",")) rank++;
      this.expect("]", '"]", since the file gives each size');
      type = arrayOf(type, rank);
    }
    return type;
  }

  private primary(): LabviewType {
    if (this.take("{")) return clusterOf(this.list("}", () => this.member()));
    if (this.take("#")) return this.reference();
    const word = this.take(WORD)?.toLowerCase() ?? "";
    const kind = ALIASES.get(word) ?? word;
    if (kind === "enum") return this.enumeration();
    if (kind === "fxp") return this.fixedPoint();
    if (kind === "waveform") return this.waveform();
    if (Object.hasOwn(PLAIN_BYTES, kind)) return makeType({ kind: kind as PlainKind });
    if (isNumberKind(kind))
      return makeType(isFloatKind(kind) && this.take("<") ? { kind, unit: this.unit() } : { kind });
    const words = [...Object.keys(NUMBER_BYTES), ...Object.keys(PLAIN_BYTES)].join(", ");
    return this.fail(`a type (${words}, fxp<…>, enum<…>(…), waveform<…> or {…})`);
  }

  private reference(): LabviewType {
    const number = this.take(/\d+/y) ?? this.fail("a number");
    if (this.take("=")) {
      this.expect("(");
      this.numbered.set(number, this.member());
      this.expect(")");
    }
    return this.numbered.get(number) ?? this.fail(`"=", since #${number} has no meaning yet`);
  }

  private enumeration(): LabviewType {
    this.expect("<");
    const base = this.take("u8") ?? this.take("u16") ?? this.take("u32") ?? this.fail("u8, u16 or u32");
    this.expect(">");
    this.expect("(");
    const items = this.list(")", () => this.label() ?? this.fail("the name of an item"));
    return makeType({ kind: "enum", base, items });
  }

  private fixedPoint(): LabviewType {
    this.expect("<");
    const word = this.take(/[iu]\d+/y) ?? this.fail("a word such as i16 or u20");
    this.expect(",");
    const integerLength = Number(this.take(/-?\d+/y) ?? this.fail("the number of bits before the point"));
    const wordLength = Number(word.slice(1));
    if (!isFixedPoint(wordLength, integerLength))
      this.fail("a word of 1 to 64 bits, and at most 2048 before the point");
    this.expect(">");
    return makeType({ kind: "fxp", signed: word.startsWith("i"), wordLength, integerLength });
  }

  private waveform(): LabviewType {
    this.expect("<");
    const { at } = this;
    const inner = this.type();
    if (inner.kind !== "cluster" && !isNumberKind(inner.kind)) {
      this.start = at;
      this.fail("a type of number");
    }
    this.expect(">");
    return makeType({ kind: "waveform", samples: inner.kind === "cluster" ? inner : arrayOf(inner) });
  }

  private unit(): string {
    const factors: string[] = [];
    do factors.push(this.take(UNIT_FACTOR) ?? this.fail("a unit such as m s^-1"));
    while (!this.take(">"));
    return factors.join(" ");
  }

  private label(): string | undefined {
    const label = this.take(LABEL);
    if (!label?.startsWith('"')) return label;
    try {
      return JSON.parse(label) as string;
    } catch {
      return this.fail("a label with escapes as in JSON");
    }
  }

  private list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.take(close)) return items;
    do items.push(item());
    while (this.take(","));
    this.expect(close, `"," or "${close}"`);
    return items;
  }

  private take<T extends string = string>(wanted: T | RegExp): T | undefined {
    SPACE.lastIndex = this.at;
    SPACE.test(this.text);
    this.start = SPACE.lastIndex;
    let found: string | undefined;
    if (typeof wanted !== "string") {
      wanted.lastIndex = this.start;
      found = wanted.exec(this.text)?.[0];
    } else if (this.text.startsWith(wanted, this.start)) found = wanted;
    if (found !== undefined) this.at = this.start + found.length;
    return found as T | undefined;
  }

  private expect(wanted: string, expected = `"${wanted}"`): void {
    if (!this.take(wanted)) this.fail(expected);
  }

  private fail(expected: string): never {
    const rest = this.text.slice(this.start);
    const place = rest === "" ? "at its end" : `at character ${this.start + 1}, ${quote(rest.slice(0, 12))}`;
    throw badOption(`cannot read the type ${quote(this.text)} ${place}: expected ${expected}`);
  }
}

/** The type that `text` spells. A mistake in it is a `TypeError`. */
export function parseType(text: string): LabviewType {
  return new TypeParser(text).whole();
}
