// Goes through the segments, and notes where each channel's values lie. Raw data is not read.
import { TdmsSegment } from "../../../generated/tdms.js";
import type { TextReading } from "../../reading/text-reading.js";
import { plural } from "../../reading/text.js";
import { amend, ParseError, ValueError } from "../../runtime/parse-error.js";
import type { Whole } from "../../runtime/source.js";
import { Stream } from "../../runtime/stream.js";
import { addChunks, addCutChunk, addShortChunk } from "./chunks.js";
import { type Layout, layoutOf } from "./layout.js";
import { type Item, Objects } from "./objects.js";
import { LEAD_IN_BYTES } from "./signature.js";

const VERSIONS = [4712, 4713];
const NEVER_CLOSED = 0xffff_ffff_ffff_ffffn;
/** Listing a channel in a segment is work for which a real file has bytes. A small file may ask for this much more. */
const SPARE_WORK = 2 ** 22;

class Walk {
  readonly objects: Objects;
  private readonly input: Whole;
  private readonly reading: TextReading;
  private readonly io: Stream;
  /** That of the latest raw data, until metadata changes it. */
  private layout: (Layout & { interleaved: boolean; bigEndian: boolean }) | undefined;
  private version = VERSIONS[0];
  private work = 0;

  constructor(input: Whole, reading: TextReading) {
    this.input = input;
    this.reading = reading;
    this.io = new Stream(input);
    this.objects = new Objects(reading);
  }

  run(): void {
    const { io, reading } = this;
    for (let number = 0; !io.isEof(); number++) {
      const { offset, remaining } = io;
      try {
        this.segment(offset);
      } catch (thrown) {
        const error = thrown instanceof ValueError ? new ParseError(thrown.code, thrown.message, { offset }) : thrown;
        if (!(error instanceof ParseError)) throw error;
        if (number === 0 || reading.strict || error.code === "limit")
          throw amend(error, { field: [`segments[${number}]`, error.field].filter(Boolean).join(".") });
        const reason = error.field === "tag" ? "no segment begins here" : error.reason;
        return reading.warn(
          error.code,
          `${reason}; the last ${plural(remaining, "byte is", "bytes are")} left out`,
          offset,
        );
      }
    }
  }

  private segment(offset: number): void {
    const { io, objects, reading } = this;
    if (io.remaining < LEAD_IN_BYTES) throw new ValueError("the file ends within a lead-in", "truncated");
    const segment = new TdmsSegment(io);
    const { version, lenRest, lenMetadata, metadata, _rawDataStart: start } = segment.body;
    if (version !== this.version && !VERSIONS.includes((this.version = version)))
      reading.warn("unsupported", `version ${version} is not known, and is read as 4713`, offset);
    const missing = Number(lenRest) - (io.offset - offset - LEAD_IN_BYTES);
    if (missing > 0 && lenMetadata > io.offset - offset - LEAD_IN_BYTES)
      return reading.warn("truncated", "the file ends within the metadata of a segment, which is left out", offset);
    if (metadata && segment.hasNewObjectList) {
      objects.list.clear();
      this.layout = undefined;
    }
    if (metadata) for (const object of metadata.objects) if (objects.update(object, offset)) this.layout = undefined;
    if (missing > 0) {
      const fault = lenRest === NEVER_CLOSED ? "was never closed" : `ends ${plural(missing, "byte")} too early`;
      reading.warn("truncated", `the file ${fault}; the values that are whole are read`, offset);
    }
    if (start < io.offset) this.rawData(segment, start, io.offset, missing > 0);
  }

  private rawData(segment: TdmsSegment, start: number, end: number, isCut: boolean): void {
    const layout = segment.hasRawData || segment.hasDaqmxRawData ? this.layoutFor(segment, start) : "none";
    if (layout === "none")
      return this.reading.warn("malformed", `${plural(end - start, "byte")} of no channel left out`, start);
    if (layout === "unknown") return;
    this.spend(layout.slots.length, start);
    const rest = addChunks(layout, start, end);
    if (rest === end) return;
    const isShort = !isCut && addShortChunk(layout, rest, end - rest);
    if (!isShort) addCutChunk(this.input, layout, rest, end - rest);
    if (isCut) return;
    const outcome = isShort ? "each channel is taken to have its share" : "the values that are whole are read";
    this.reading.warn("malformed", `a last chunk has ${end - rest} of its ${layout.bytes} bytes; ${outcome}`, rest);
  }

  private layoutFor(segment: TdmsSegment, offset: number): Layout | "none" | "unknown" {
    const { isInterleaved: interleaved, isBigEndian: bigEndian } = segment;
    if (this.layout?.interleaved === interleaved && this.layout.bigEndian === bigEndian) return this.layout;
    this.spend(this.objects.list.size, offset);
    const channels = [...this.objects.list].filter(({ hasData }) => hasData);
    if (channels.length === 0) return "none";
    for (const { index } of channels)
      if (index && "scalers" in index) this.spend(index.numScalers + index.numRowWidths, offset);
    try {
      const { slots, bytes, isContiguous } = layoutOf(channels, interleaved, !bigEndian);
      this.layout = { slots, bytes, isContiguous, interleaved, bigEndian };
      return this.layout;
    } catch (error) {
      if (!(error instanceof ValueError) || error.code !== "unsupported") throw error;
      // The channels of other segments can still be read.
      if (channels.some(({ unreadable }) => unreadable === undefined))
        this.reading.warn("unsupported", `${error.message}; no channel of that segment can be read`, offset);
      for (const channel of channels) channel.unreadable ??= error.message;
      return "unknown";
    }
  }

  private spend(work: number, offset: number): void {
    if ((this.work += work) <= this.io.offset + SPARE_WORK) return;
    throw new ParseError("limit", "the segments list far more channels than they have bytes for", { offset });
  }
}

/** The file, its groups and their channels, in the order in which they are first named. */
export function readSegments(input: Whole, reading: TextReading): Item[] {
  const walk = new Walk(input, reading);
  walk.run();
  return [...walk.objects.all.values()];
}
