// Gives type descriptors, inline or in a table, their meaning.
import {
  type Labview,
  LabviewArrayBody,
  LabviewClusterBody,
  LabviewDefinitionBody,
  type LabviewDescriptorContent,
  LabviewEnumBody,
  LabviewFlavor as Flavor,
  LabviewMeasurementBody,
  type LabviewMember,
  type LabviewShortOrLong,
  LabviewUnitBody,
} from "../../generated/labview.js";
import { ParseError } from "../runtime/parse-error.js";
import type { Stream } from "../runtime/stream.js";
import { hex, quote } from "../runtime/text.js";
import { ENUM_BASES, NUMBER_KINDS, PLAIN_KINDS, UNIT_SYMBOLS, UNREAD_NAMES, WAVEFORM_KINDS } from "./codes.js";
import type { Decoding } from "./decoding.js";
import { arrayOf, clusterOf, makeType, measureOf, named } from "./make-type.js";
import type { LabviewType } from "./type.js";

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
    const type = named(this.unlabelled(content), { label: content.label && this.text(content.label) });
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

  private text({ text, _io }: { readonly text: Uint8Array; readonly _io: Stream }): string {
    return this.decoding.text(text, 0, text.length, _io.origin + text.byteOffset - _io.data.byteOffset);
  }

  private field(): string {
    if (this.holder.descriptor) return "descriptor";
    return this.current === Infinity ? "typeTable.used" : `typeTable.entries[${this.current}]`;
  }

  private unsupported(what: string, content: LabviewDescriptorContent): ParseError {
    const label = content.label ? ` labelled ${quote(this.text(content.label))}` : "";
    const reason = `the type holds ${what} (code ${hex(content.code, 2)})${label}, whose layout is not known`;
    return new ParseError("unsupported", reason, { offset: offsetOf(content), field: this.field() });
  }
}

export function typeIn(holder: TypeHolder, decoding: Decoding): LabviewType {
  return new TypeBuilder(holder, decoding).root();
}
