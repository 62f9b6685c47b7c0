// Gives type descriptors, inline or in a table, their meaning.
import {
  type Labview,
  LabviewArrayBody,
  LabviewClusterBody,
  LabviewDefinitionBody,
  type LabviewDescriptorContent,
  LabviewEnumBody,
  LabviewFixedPointBody,
  LabviewFlavor as Flavor,
  LabviewMeasurementBody,
  type LabviewMember,
  LabviewRefnumBody,
  LabviewRefnumKind,
  type LabviewShortOrLong,
  LabviewTypeCode as Code,
  LabviewUnitBody,
} from "../../../generated/labview.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Stream } from "../../runtime/stream.js";
import { hex, quote } from "../../runtime/text.js";
import {
  ENUM_BASES,
  NAMED_REFNUMS,
  NUMBER_KINDS,
  PLAIN_KINDS,
  UNIT_SYMBOLS,
  UNREAD_NAMES,
  WAVEFORM_KINDS,
} from "./codes.js";
import type { Decoding } from "../values/decoding.js";
import { arrayOf, clusterOf, makeType, measureOf, named } from "./make-type.js";
import { isFixedPoint, type LabviewType } from "./type.js";

const VARIABLE_SIZE = 0xffffffff;

/** What states a type: a datalog's header, or the head of a variant. */
type TypeHolder = Pick<Labview, "typeTable" | "descriptor">;

/** The offset of a descriptor's flags. */
function offsetOf({ _io }: { readonly _io: Stream }): number {
  return _io.origin + _io.start;
}

function waveformOf(samples: LabviewType): LabviewType {
  return makeType({ kind: "waveform", samples });
}

function digitalData(): LabviewType {
  return clusterOf([
    named(arrayOf(makeType({ kind: "u32" })), { label: "transitions" }),
    named(arrayOf(makeType({ kind: "u8" }), 2), { label: "data" }),
  ]);
}

function refnumOf(kind: number): LabviewType {
  const form = NAMED_REFNUMS[kind];
  if (!form) return makeType({ kind: "u32" });
  const text = makeType({ kind: "string" });
  return form === "name"
    ? text
    : clusterOf([named(text, { label: "name" }), text, text, makeType({ kind: "i32" }), text]);
}

function fixedPointOf(body: LabviewFixedPointBody, complex: boolean): LabviewType {
  const { isSigned: signed, wordLength, integerLength } = body;
  let type = makeType({ kind: "fxp", signed, wordLength, integerLength });
  if (body.hasOverflowStatus) {
    type = clusterOf([named(type, { label: "value" }), named(makeType({ kind: "bool" }), { label: "overflow" })]);
  }
  return complex ? clusterOf([named(type, { label: "re" }), named(type, { label: "im" })]) : type;
}

/** The label that ends bytes which are otherwise not understood: the longest name that reaches exactly that far. */
function labelEnding(bytes: Uint8Array): Uint8Array | undefined {
  const end = bytes.length - (bytes.at(-1) === 0 ? 1 : 0);
  // The details are mostly small numbers, and a label has no control bytes but tabs and line ends.
  const lastControl = bytes.subarray(0, end).findLastIndex((byte) => byte < 9);
  for (let at = Math.max(0, lastControl, end - 256); at < end - 1; at++) {
    if (bytes[at] === end - at - 1) return bytes.subarray(at + 1, end);
  }
  return undefined;
}

/** Converts only the entries that the type uses, so that a stray one of an unknown kind does no harm, and each once. */
class TypeBuilder {
  private readonly holder: TypeHolder;
  private readonly decoding: Decoding;
  private readonly built = new Map<number, LabviewType>();
  /** The table entry that is being converted. */
  private current = Infinity;
  private level = 0;

  constructor(holder: TypeHolder, decoding: Decoding) {
    this.holder = holder;
    this.decoding = decoding;
  }

  root(): LabviewType {
    const { typeTable, descriptor } = this.holder;
    if (descriptor) return this.convert(descriptor.content);
    return typeTable?.used ? this.entry(typeTable.used) : makeType({ kind: "void" });
  }

  private entry({ value: position, _io }: LabviewShortOrLong): LabviewType {
    const outer = this.current;
    const descriptor = this.holder.typeTable?.entries[position];
    if (!descriptor || position >= outer) {
      const reason = `the type refers to table entry ${position}, which does not come before it`;
      throw new ParseError("malformed", reason, {
        offset: outer === Infinity ? _io.offset : offsetOf({ _io }),
        field: this.field(),
      });
    }
    let type = this.built.get(position);
    if (!type) {
      this.current = position;
      this.built.set(position, (type = this.convert(descriptor.content)));
      this.current = outer;
    }
    return type;
  }

  private member({ descriptor, entry }: LabviewMember): LabviewType {
    return descriptor ? this.convert(descriptor.content) : this.entry(entry as LabviewShortOrLong);
  }

  private convert(content: LabviewDescriptorContent): LabviewType {
    const offset = offsetOf(content);
    // The first check bounds the recursion; the second counts the depth of entries that were converted before.
    this.decoding.checkDepth(this.level++, offset);
    const type = named(this.unlabelled(content), { label: this.label(content) });
    this.level--;
    this.decoding.checkDepth(measureOf(type).depth, offset);
    return type;
  }

  private unlabelled(content: LabviewDescriptorContent): LabviewType {
    const { code, body } = content;
    if (body instanceof LabviewClusterBody) return clusterOf(body.members.map((member) => this.member(member)));
    if (body instanceof LabviewMeasurementBody) return this.measurement(body, content);
    if (body instanceof LabviewArrayBody) {
      const fixed = body.dimensions.some((size) => size !== VARIABLE_SIZE);
      if (fixed) throw this.unsupported("an array of fixed or bounded size", content);
      return arrayOf(this.member(body.element), body.numDimensions);
    }
    if (body instanceof LabviewEnumBody) {
      return makeType({ kind: "enum", base: ENUM_BASES[code], items: body.items.map((item) => this.text(item)) });
    }
    if (body instanceof LabviewDefinitionBody) {
      const parts = body.fileName ? [body.fileName] : (body.nameParts ?? []);
      return named(this.convert(body.inner), { typedef: parts.map((part) => this.text(part)).join(":") });
    }
    if (body instanceof LabviewUnitBody && body.factors.length > 0) {
      const factors = body.factors.map(
        ({ base, exponent }) => `${UNIT_SYMBOLS[base] ?? `base${base}`}${exponent === 1 ? "" : `^${exponent}`}`,
      );
      return makeType({ kind: NUMBER_KINDS[code], unit: factors.join(" ") });
    }
    if (body instanceof LabviewRefnumBody) {
      if (body.kind === LabviewRefnumKind.CLASS_OBJECT) throw this.unsupported("a class object", content);
      return refnumOf(body.kind);
    }
    if (body instanceof LabviewFixedPointBody && isFixedPoint(body.wordLength, body.integerLength)) {
      return fixedPointOf(body, code === Code.COMPLEX_FIXED_POINT);
    }
    if (code in NUMBER_KINDS) return makeType({ kind: NUMBER_KINDS[code] });
    if (code in PLAIN_KINDS) return makeType({ kind: PLAIN_KINDS[code] });
    throw this.unsupported(UNREAD_NAMES[code] ?? "a value of an unknown kind", content);
  }

  private measurement({ flavor, parts }: LabviewMeasurementBody, content: LabviewDescriptorContent): LabviewType {
    if (flavor in WAVEFORM_KINDS) return waveformOf(arrayOf(makeType({ kind: WAVEFORM_KINDS[flavor] })));
    if (flavor === Flavor.TIMESTAMP) return makeType({ kind: "timestamp" });
    if (flavor === Flavor.DYNAMIC_DATA) return arrayOf(waveformOf(arrayOf(makeType({ kind: "f64" }))));
    if (flavor === Flavor.DIGITAL_DATA) return digitalData();
    if (flavor === Flavor.DIGITAL_WAVEFORM) return waveformOf(digitalData());
    if (flavor === Flavor.OLD_WAVEFORM && parts) return this.convert(parts.content);
    throw this.unsupported(`a waveform of flavor ${flavor}`, content);
  }

  private label({ label, hasLabel, opaqueEnd, _io }: LabviewDescriptorContent): string | undefined {
    const text = hasLabel && opaqueEnd ? labelEnding(opaqueEnd) : label?.text;
    return text && this.text({ text, _io });
  }

  private text({ text, _io }: { readonly text: Uint8Array; readonly _io: Stream }): string {
    return this.decoding.text(text, 0, text.length, _io.origin + text.byteOffset - _io.data.byteOffset);
  }

  private field(): string {
    if (this.holder.descriptor) return "descriptor";
    return this.current === Infinity ? "typeTable.used" : `typeTable.entries[${this.current}]`;
  }

  private unsupported(what: string, content: LabviewDescriptorContent): ParseError {
    const name = this.label(content);
    const label = name === undefined ? "" : ` labelled ${quote(name)}`;
    const reason = `the type holds ${what} (code ${hex(content.code, 2)})${label}, whose layout is not known`;
    return new ParseError("unsupported", reason, { offset: offsetOf(content), field: this.field() });
  }
}

export function typeIn(holder: TypeHolder, decoding: Decoding): LabviewType {
  return new TypeBuilder(holder, decoding).root();
}
