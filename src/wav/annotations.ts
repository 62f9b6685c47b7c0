// Gathers what the optional chunks say of the samples: tags, cues, loops and Broadcast Wave's description.
import {
  WavBext,
  type WavChunkBody,
  WavCset,
  WavCue as CueChunk,
  WavCueRegion,
  type WavCueText,
  WavEntryList,
  type WavListEntry,
  WavSmpl,
} from "../../generated/wav.js";
import { hexBytes, quote } from "../runtime/text.js";
import type { WavBroadcast, WavCue, WavLoop, WavSampler } from "./metadata.js";
import type { WavReading } from "./text.js";

type TextOf = (bytes: Uint8Array) => string;

const LOOP_TYPES = ["forward", "alternating", "backward"] as const;
const NOT_MEASURED = 0x7fff;

function loopOf({ cueId, loopType, start, end, playCount }: WavSmpl["loops"][number]): WavLoop {
  return { cueId, type: LOOP_TYPES[loopType] ?? loopType, start, end, playCount };
}

function samplerOf({ unityNote, pitchFraction, loops }: WavSmpl): WavSampler {
  return { note: unityNote + pitchFraction / 2 ** 32, loops: loops.map(loopOf) };
}

function loudnessOf({ loudness }: WavBext): WavBroadcast["loudness"] {
  const levels = loudness.map((level) => (level === NOT_MEASURED ? undefined : level / 100));
  const [integrated, range, truePeak, momentary, shortTerm] = levels;
  return { integrated, range, truePeak, momentary, shortTerm };
}

function broadcastOf(bext: WavBext, textOf: TextOf): WavBroadcast {
  return {
    description: textOf(bext.description),
    originator: textOf(bext.originator),
    originatorReference: textOf(bext.originatorReference),
    originationDate: textOf(bext.originationDate),
    originationTime: textOf(bext.originationTime),
    timeReference: Number(bext.timeReference),
    version: bext.version,
    umid: bext.umid.some(Boolean) ? hexBytes(bext.umid) : "",
    loudness: bext.version < 2 ? undefined : loudnessOf(bext),
    codingHistory: textOf(bext.codingHistory),
  };
}

function remarkOf(id: string, body: WavCueText | WavCueRegion, text: string): Partial<WavCue> {
  if (body instanceof WavCueRegion) return { length: body.numFrames, text };
  return id === "labl" ? { label: text } : { note: text };
}

function faultOf({ lenBody, body, padding, nextByte }: WavListEntry): string | undefined {
  const held = body instanceof Uint8Array ? body.length : body._io.size;
  if (held < lenBody) return "ends too early";
  return nextByte && padding.length === 0 ? "lacks its pad byte" : undefined;
}

/** An id of zeros is only the room that a list has to spare. */
function isSpareRoom(id: string): boolean {
  return id[0] === "\0";
}

export class Annotations {
  readonly info: Record<string, string> = {};
  sampler?: WavSampler;
  bext?: WavBroadcast;
  private readonly reading: WavReading;
  private readonly points: WavCue[] = [];
  private readonly remarks = new Map<number, Partial<WavCue>>();
  /** Each decodes the text of one chunk, and does so again if `CSET` comes after it. */
  private readonly decoders: (() => void)[] = [];

  constructor(reading: WavReading) {
    this.reading = reading;
  }

  get cues(): WavCue[] {
    return this.points.map((point) => ({ ...point, ...this.remarks.get(point.id) }));
  }

  add(fields: WavChunkBody["fields"], offset: number): void {
    const { reading } = this;
    const textOf: TextOf = (bytes) => reading.tag(bytes, offset);
    if (fields instanceof WavSmpl) {
      this.sampler ??= samplerOf(fields);
    } else if (fields instanceof CueChunk) {
      for (const { id, sampleOffset } of fields.points) this.points.push({ id, offset: sampleOffset });
    } else if (fields instanceof WavBext && !this.bext) {
      this.decode(() => (this.bext = broadcastOf(fields, textOf)));
    } else if (fields instanceof WavEntryList) {
      this.checkList(fields, offset);
      this.decode(() => this.addList(fields, textOf));
    } else if (fields instanceof WavCset && reading.adoptCodePage(fields.codePage, offset)) {
      for (const decoder of this.decoders) decoder();
    }
  }

  private decode(decoder: () => void): void {
    decoder();
    this.decoders.push(decoder);
  }

  private checkList({ entries = [] }: WavEntryList, offset: number): void {
    for (const entry of entries) {
      const fault = faultOf(entry);
      if (fault) this.reading.warn("malformed", `the ${quote(entry.id)} chunk ${fault}`, offset);
    }
  }

  private addList({ listType, entries = [] }: WavEntryList, textOf: TextOf): void {
    const { info, remarks } = this;
    for (const { id, body } of entries) {
      if (body instanceof Uint8Array) {
        if (listType === "INFO" && !isSpareRoom(id)) info[id] = textOf(body);
      } else {
        remarks.set(body.cueId, { ...remarks.get(body.cueId), ...remarkOf(id, body, textOf(body.text)) });
      }
    }
  }
}
