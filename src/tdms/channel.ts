import { overLimit } from "../reading/limits.js";
import { Hidden } from "../reading/members.js";
import { checkRange, type Range } from "../reading/range.js";
import type { TextReading } from "../reading/text-reading.js";
import { ParseError } from "../runtime/parse-error.js";
import type { Whole } from "../runtime/source.js";
import type { TdmsProperties } from "./properties.js";
import type { Scale, Scaling } from "./scales/scaling.js";
import { type Item, STORED } from "./segments/objects.js";
import { isReal, type TdmsType } from "./types.js";
import type { Lane } from "./values/lane.js";
import { datesIn, type Numbers, numbersIn } from "./values/numbers.js";
import { stringsIn } from "./values/strings.js";

/** A complex value is two numbers, the real part first, and a boolean is 0 or 1. */
export type TdmsValues = Numbers | string[] | Date[];

export interface TdmsValuesOptions extends Range {
  /** Leaves the scaling out. */
  readonly raw?: boolean | undefined;
}

interface Origin {
  readonly item: Item;
  readonly scaling: Scaling | undefined;
  readonly input: Whole;
  readonly reading: TextReading;
}

interface State extends Omit<Origin, "scaling"> {
  readonly lanes: ReadonlyMap<number, Lane>;
  /** The first of them, which has the raw values. */
  readonly lane: Lane | undefined;
  /** Or why the one that it has cannot be applied. */
  readonly scale: Scale | string | undefined;
}

const STATE = /* @__PURE__ */ new Hidden<State>();

/** The lanes that a channel's values come from, by their numbers. One that was announced and never filled is none. */
function lanesOf(item: Item): Map<number, Lane> {
  const stated = [...item.lanes].sort(([a], [b]) => a - b);
  const [plain, ofDaqmx] = [stated.filter(([id]) => id === STORED), stated.filter(([id]) => id !== STORED)];
  const [hasPlain, hasDaqmx] = [plain, ofDaqmx].map((lanes) => lanes.some(([, { length }]) => length > 0));
  if (hasPlain && hasDaqmx) item.unreadable ??= "it has both DAQmx and plain values";
  return new Map(hasPlain || ofDaqmx.length === 0 ? plain : ofDaqmx);
}

/** A channel with only one series of values has that as the input of its scales, by whatever number they ask. */
function laneFor(lanes: ReadonlyMap<number, Lane>, id: number): Lane | undefined {
  return lanes.get(id) ?? (id === STORED && lanes.size === 1 ? [...lanes.values()][0] : lanes.get(STORED));
}

function scaleFor(lanes: ReadonlyMap<number, Lane>, { type }: Lane, scaling: Scaling | undefined): State["scale"] {
  if (!scaling || type === "string" || type === "timestamp" || type === "bool") return undefined;
  if ("fault" in scaling) return scaling.fault;
  for (const id of scaling.inputs) {
    const lane = laneFor(lanes, id);
    if (!lane) return `its scales take number ${id} as an input, which is neither a scale nor stored`;
    if (!isReal(lane.type)) return `its scales cannot be applied to values of type ${lane.type}`;
  }
  return scaling.scale;
}

/** Calls `read` with the part of `range` that the channel has. */
function within<T>(channel: TdmsChannel, range: Range, read: (start: number, end: number) => T): T {
  const { start, end } = checkRange(range);
  const { item, reading } = STATE.of(channel);
  return reading.guard(() => {
    if (item.unreadable) throw refusal(item, `cannot be read, since ${item.unreadable}`);
    return read(Math.min(start, channel.length), Math.min(end, channel.length));
  });
}

function refusal({ label, offset }: Item, why: string): ParseError {
  return new ParseError("unsupported", `the values of ${label} ${why}`, { offset });
}

export class TdmsChannel {
  readonly name: string;
  readonly properties: TdmsProperties;
  /** How its values are stored, if the file says. */
  readonly type: TdmsType | undefined;
  /** The number of values. A complex one counts once. */
  readonly length: number;

  /** @internal */
  constructor(properties: TdmsProperties, { item, scaling, input, reading }: Origin) {
    const lanes = lanesOf(item);
    const lane = [...lanes.values()].at(0);
    this.name = item.names[1];
    this.properties = properties;
    this.type = lane?.type;
    // A file may be cut between the buffers that one value is made from.
    this.length = [...lanes.values()].reduce((least, { length }) => Math.min(least, length), lane?.length ?? 0);
    const scale = lane && scaleFor(lanes, lane, scaling);
    if (typeof scale === "string")
      reading.warn("unsupported", `${item.label} has only raw values, since ${scale}`, item.offset);
    STATE.set(this, { item, input, reading, lanes, lane, scale });
  }

  /** The values from `start` up to `end`, in new memory. Scaled ones are doubles. */
  values(options: TdmsValuesOptions = {}): TdmsValues {
    const { item, input, reading, lanes, lane, scale } = STATE.of(this);
    return within(this, options, (start, end) => {
      if (!lane) return new Float64Array(0);
      if (lane.type === "string" || lane.type === "timestamp") {
        const what = `${item.label} is asked for ${end - start} values at once, where start and end could take a part`;
        if (end - start > reading.limits.tdmsValues) throw overLimit(reading.limits, "tdmsValues", what, item.offset);
        return lane.type === "string" ? stringsIn(input, lane, start, end, reading) : datesIn(input, lane, start, end);
      }
      if (options.raw || scale === undefined) return numbersIn(input, lane, start, end);
      if (typeof scale !== "string") return scale((id) => numbersIn(input, laneFor(lanes, id) as Lane, start, end));
      if (this.length === 0) return new Float64Array(0);
      throw refusal(item, `cannot be scaled, since ${scale}; values({ raw: true }) gives what is stored`);
    });
  }
}

export function scalingOf(channel: TdmsChannel): "none" | "known" | "unknown" {
  const { scale } = STATE.of(channel);
  if (scale === undefined) return "none";
  return typeof scale === "string" ? "unknown" : "known";
}

/** Time stamps with all their bits: for each, its fraction and then its seconds. */
export function timeWordsOf(channel: TdmsChannel, range: Range): BigUint64Array {
  const { input, lane } = STATE.of(channel);
  return within(channel, range, (start, end) => numbersIn(input, lane as Lane, start, end) as BigUint64Array);
}
