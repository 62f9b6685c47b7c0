// The walk over flattened values. A type is compiled once, into a function that reads one value of it.
import {
  LabviewTimestamp as FlatTimestamp,
  LabviewTimestampLe as FlatTimestampLe,
  LabviewVariantHead,
} from "../../../generated/labview.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Stream } from "../../runtime/stream.js";
import { arrayReader, runReader, sizeReader, stringReader } from "./arrays.js";
import type { Decoding } from "./decoding.js";
import { typeIn } from "../types/descriptors.js";
import { tooLong, within } from "./faults.js";
import { setMember, uniqueKeys } from "../types/keys.js";
import { clusterOf, makeType, measureOf, named } from "../types/make-type.js";
import { fixedPointReader, isRealKind, type RealKind, realReader } from "./numbers.js";
import { observe, type ValueReader } from "./observe.js";
import { readPath } from "./path.js";
import { LabviewTimestamp } from "./timestamp.js";
import { type LabviewType, PLAIN_BYTES, type TypeOf } from "../types/type.js";
import type { LabviewCluster, LabviewValue, LabviewVariant, LabviewWaveform } from "./value.js";

type Members = Pick<TypeOf<"cluster">, "members" | "keys">;

const STRING = /* @__PURE__ */ makeType({ kind: "string" });
const VARIANT = /* @__PURE__ */ makeType({ kind: "variant" });

/** A waveform is flattened as this cluster. */
function waveformParts(samples: LabviewType): Members {
  const error = clusterOf([
    named(makeType({ kind: "bool" }), { label: "status" }),
    named(makeType({ kind: "i32" }), { label: "code" }),
    named(STRING, { label: "source" }),
  ]);
  return {
    keys: ["t0", "dt", "samples", "error", "attributes"],
    members: [makeType({ kind: "timestamp" }), makeType({ kind: "f64" }), samples, error, VARIANT],
  };
}

type FlatWaveform = Omit<Required<LabviewWaveform>, "attributes"> & { readonly attributes: LabviewVariant };

function toWaveform({ t0, dt, samples, error, attributes: { attributes } }: FlatWaveform): LabviewWaveform {
  const waveform = { t0, dt, samples, attributes };
  const blank = !error.status && error.code === 0 && error.source === "";
  return blank ? waveform : { ...waveform, error };
}

export class Readers {
  private readonly decoding: Decoding;
  private readonly littleEndian: boolean;
  private readVariant: ValueReader<LabviewVariant> | undefined;

  constructor(decoding: Decoding, littleEndian: boolean) {
    this.decoding = decoding;
    this.littleEndian = littleEndian;
  }

  /** The reader for `type`. `compiled` holds those of its branches, so that a shared one is compiled once. */
  of(type: LabviewType, compiled = new Map<LabviewType, ValueReader>()): ValueReader {
    let read = compiled.get(type);
    if (!read) compiled.set(type, (read = this.compile(type, compiled)));
    return read;
  }

  private compile(type: LabviewType, compiled: Map<LabviewType, ValueReader>): ValueReader {
    const { decoding, littleEndian } = this;
    if (littleEndian && (type.kind === "path" || type.kind === "variant" || type.kind === "waveform")) {
      throw new ParseError("unsupported", `the layout of a ${type.kind} in a little-endian file is not known`);
    }
    switch (type.kind) {
      case "void":
        return this.clusterReader({ members: [], keys: [] }, compiled);
      case "cluster":
        return this.clusterReader(type, compiled);
      case "array": {
        const readRun = runReader(type.element, this.of(type.element, compiled), littleEndian);
        return arrayReader(type, readRun, decoding, littleEndian);
      }
      case "bool":
        return (io) => io.readU1() !== 0;
      case "enum":
        return realReader(type.base, littleEndian);
      case "fxp":
        return fixedPointReader(type, littleEndian);
      case "string":
      case "picture":
        return stringReader(decoding, littleEndian);
      case "path":
        return (io) => readPath(io, decoding);
      case "timestamp":
        return (io) => {
          const { seconds, fraction } = littleEndian ? new FlatTimestampLe(io) : new FlatTimestamp(io);
          return new LabviewTimestamp(seconds, fraction);
        };
      case "variant":
        return (this.readVariant ??= this.variantReader());
      case "waveform": {
        const read = this.clusterReader(waveformParts(type.samples), compiled);
        return (io) => toWaveform(read(io) as unknown as FlatWaveform);
      }
      default: {
        if (isRealKind(type.kind)) return realReader(type.kind, littleEndian);
        const read = realReader(type.kind.slice(1) as RealKind, littleEndian) as ValueReader<number>;
        return (io) => ({ re: read(io), im: read(io) });
      }
    }
  }

  private clusterReader({ members, keys }: Members, compiled: Map<LabviewType, ValueReader>): ValueReader {
    const { decoding } = this;
    const readers = members.map((member, i) => observe(this.of(member, compiled), member, keys[i]));
    const empty = members.every((member) => measureOf(member).leastBytes === 0);
    return (io) => {
      if (empty) decoding.countEmpty(1, io.offset);
      const cluster: Record<string, LabviewValue> = {};
      let i = 0;
      decoding.depth++;
      try {
        for (; i < readers.length; i++) setMember(cluster, keys[i], readers[i](io));
      } catch (error) {
        throw within(error, keys[i]);
      }
      decoding.depth--;
      return cluster;
    };
  }

  private variantReader(): ValueReader<LabviewVariant> {
    const { decoding } = this;
    const readCount = sizeReader(false, "attributeCount");
    const readName = observe(stringReader(decoding, false), STRING, "attributeName");
    const readAttribute = observe(readVariant, VARIANT, "attribute");
    const readerOf = (type: LabviewType): ValueReader => observe(this.of(type), type, "value");

    function readAttributes(io: Stream): LabviewCluster {
      const count = readCount(io);
      const leastBytes = count * (PLAIN_BYTES.string + PLAIN_BYTES.variant);
      if (leastBytes > io.remaining) throw tooLong(`a list of ${count} attributes`, leastBytes, io, io.offset - 4);
      const names: string[] = [];
      const values: LabviewValue[] = [];
      try {
        while (values.length < count) {
          names.push(readName(io));
          const attribute = readAttribute(io);
          values.push(Object.keys(attribute.attributes).length > 0 ? attribute : attribute.value);
        }
      } catch (error) {
        throw within(within(error, values.length), "attributes");
      }
      return Object.fromEntries(uniqueKeys(names).map((key, i) => [key, values[i]]));
    }

    function readVariant(io: Stream): LabviewVariant {
      const { offset } = io;
      decoding.checkDepth(1, offset);
      decoding.depth++;
      const head = new LabviewVariantHead(io);
      const type = typeIn(head, decoding);
      // An empty variant does take bytes, and every waveform has one, so it must not count against the limit.
      const value = type.kind === "void" ? {} : readerOf(type)(io);
      const attributes = readAttributes(io);
      decoding.depth--;
      if (head.descriptor && io.offset - offset !== head.versionOrLen) {
        const reason = `a variant states ${head.versionOrLen} bytes, but takes ${io.offset - offset}`;
        throw new ParseError("malformed", reason, { offset });
      }
      // A program that walks the members of values must not be led into a type. A Proxy may wrap only a writable member.
      return Object.defineProperty({ value, attributes }, "type", { value: type, writable: true }) as LabviewVariant;
    }

    return readVariant;
  }
}
