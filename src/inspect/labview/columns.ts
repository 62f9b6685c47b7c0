// Gathers the numbers of records into columns, one record after another, as CSV has them.
import type {
  LabviewCluster,
  LabviewComplex,
  LabviewNumbers,
  LabviewType,
  LabviewValue,
  LabviewVariant,
  LabviewWaveform,
} from "../../index.js";
import { isComplexKind, type LabviewTimestamp, packedKind, sizesOf, type TypeOf } from "../../labview/internal.js";
import { Growing, MOST_SERIES, type Run } from "../preview/series.js";
import { checkDivides } from "./export/records.js";

const MOST_VALUES = 2 ** 26;
const MOST_RUNS = 2 ** 20;
const FITS_A_FLOAT = new Set(["f32", "i8", "u8", "i16", "u16", "bool"]);

export interface Column {
  readonly label: string;
  readonly kind: LabviewType["kind"];
  readonly numbers: Growing;
  unit: string | undefined;
  /** For the samples of waveforms: their times, in seconds after `Columns.origin`. */
  runs?: Run[];
}

/** Where a value lies in a record. */
interface Place {
  /** The keys that lead to it, as in `volts.peak`. */
  readonly path: string;
  /** The numbers of its channels, as in ` 2`. */
  readonly lane: string;
}

export class Columns {
  readonly byLabel = new Map<string, Column>();
  /** The first time that was met. */
  origin: LabviewTimestamp | undefined;
  /** Set once a column has been left out. */
  crowded = false;
  /** Set once a waveform has been put later than its time says. */
  shifted = false;
  private readonly fallback: string;
  private readonly channels: number | undefined;
  private readonly field: string;
  private count = 0;
  private runCount = 0;
  /** When the latest waveform of each column ends, in the record that is being added. */
  private readonly ends = new Map<string, number>();

  /** @param fallback The label of a value that is in no cluster. */
  constructor(fallback: string, channels: number | undefined, field = "") {
    this.fallback = fallback;
    this.channels = channels;
    this.field = field;
  }

  get full(): boolean {
    return this.count > MOST_VALUES || this.runCount > MOST_RUNS;
  }

  addRecord(type: LabviewType, value: LabviewValue): void {
    this.ends.clear();
    this.add(type, value, { path: "", lane: "" });
  }

  private add(type: LabviewType, value: LabviewValue, place: Place): void {
    const member = (key: string): Place => ({ ...place, path: place.path ? `${place.path}.${key}` : key });
    if (type.kind === "cluster") {
      type.keys.forEach((key, i) => this.add(type.members[i], (value as LabviewCluster)[key], member(key)));
    } else if (type.kind === "array") this.array(type.element, type.rank, value, place);
    else if (type.kind === "waveform") this.waveform(type, value as LabviewWaveform, place);
    else if (type.kind === "variant") this.add((value as LabviewVariant).type, (value as LabviewVariant).value, place);
    else if (type.kind === "timestamp")
      this.column(type, place, 1)?.numbers.push(this.since(value as LabviewTimestamp));
    else if (isComplexKind(type.kind)) {
      for (const key of ["re", "im"] as const)
        this.column(type, member(key), 1)?.numbers.push((value as LabviewComplex)[key]);
    } else if (type.kind === "bool" || packedKind(type)) this.column(type, place, 1)?.numbers.push(Number(value));
  }

  /** Whether a path lies within --field. */
  private isChosen(path: string): boolean {
    return !this.field || (path.startsWith(this.field) && /^($|[. ])/.test(path.slice(this.field.length)));
  }

  private since(time: LabviewTimestamp): number {
    const { seconds, fraction } = (this.origin ??= time);
    return Number(time.seconds - seconds) + Number(time.fraction - fraction) / 2 ** 64;
  }

  /** The column that `more` values are about to go to, unless it is left out. */
  private column(type: LabviewType, { path, lane }: Place, more: number): Column | undefined {
    const label = (path || this.fallback) + lane;
    let column = this.byLabel.get(label);
    if (!column) {
      if (type.kind !== "timestamp" && !this.isChosen(path)) return undefined;
      if ((this.crowded ||= this.byLabel.size === MOST_SERIES)) return undefined;
      const numbers = new Growing(FITS_A_FLOAT.has(type.kind) ? Float32Array : Float64Array);
      column = { label, kind: type.kind, numbers, unit: "unit" in type ? type.unit : undefined };
      this.byLabel.set(label, column);
    }
    this.count += more;
    return column;
  }

  private array(element: LabviewType, rank: number, value: LabviewValue, place: Place): void {
    const items = value as readonly LabviewValue[];
    const laneOf = (index: number): Place => ({ ...place, lane: `${place.lane} ${index + 1}` });
    if (rank > 2) return items.forEach((item) => this.array(element, rank - 1, item, place));
    if (rank === 2) {
      // Unless --channels says which, the shorter side of a matrix is taken for the channels.
      const [rows, columns] = sizesOf(value, 2);
      const byRows = rows === (this.channels ?? Math.min(rows, columns));
      return items.forEach((row, i) => this.run(element, row, byRows ? 1 : columns, byRows ? laneOf(i) : place));
    }
    if (element.kind === "waveform") return items.forEach((item, i) => this.add(element, item, laneOf(i)));
    const lanes = element.kind === "array" || element.kind === "string" ? 1 : (this.channels ?? 1);
    if (this.isChosen(place.path) && packedKind(element)) checkDivides(items.length, lanes);
    this.run(element, value, lanes, place);
  }

  /** Deals the elements of a one-dimensional array out to `lanes` channels. */
  private run(element: LabviewType, value: LabviewValue, lanes: number, place: Place): void {
    const laneOf = (index: number): Place => (lanes === 1 ? place : { ...place, lane: `${place.lane} ${index + 1}` });
    if (!ArrayBuffer.isView(value)) {
      return (value as readonly LabviewValue[]).forEach((item, i) => this.add(element, item, laneOf(i % lanes)));
    }
    for (let lane = 0; lane < Math.min(lanes, value.length, MOST_SERIES + 1); lane++)
      this.column(element, laneOf(lane), value.length / lanes)?.numbers.add(value, lane, lanes);
  }

  private waveform({ samples: type }: TypeOf<"waveform">, waveform: LabviewWaveform, place: Place): void {
    const { t0, dt, samples, attributes } = waveform;
    if (type.kind !== "array" || !ArrayBuffer.isView(samples)) return this.add(type, samples, place);
    const { NI_ChannelName: name, NI_UnitDescription: unit } = attributes;
    const named =
      typeof name === "string" && name !== "" ? { path: place.path ? `${place.path} ${name}` : name, lane: "" } : place;
    const { length } = samples as LabviewNumbers;
    const [start, step] = [this.since(t0), dt > 0 && dt < Infinity ? dt : 1];
    const column = this.column(type.element, this.unoccupied(named, start, start + (length - 0.5) * step), length);
    if (!column) return;
    if (typeof unit === "string") column.unit = unit;
    const runs = (column.runs ??= []);
    const [last, index] = [runs.at(-1), column.numbers.length];
    // Programs that never set the time start each block at the same one.
    const earliest = last ? last.start + (index - last.index) * last.step : -Infinity;
    this.shifted ||= start < earliest - step;
    if (start > earliest || step !== last?.step) {
      runs.push({ index, start: Math.max(start, earliest), step });
      this.runCount++;
    }
    column.numbers.add(samples as LabviewNumbers);
  }

  /** Waveforms of one name in one record are blocks of a channel if they follow each other, and two channels if not. */
  private unoccupied({ path, lane }: Place, start: number, end: number): Place {
    for (let twin = 1; ; twin++) {
      const place = { path, lane: twin === 1 ? lane : `${lane} (${twin})` };
      const key = place.path + place.lane;
      if (twin <= MOST_SERIES && start < (this.ends.get(key) ?? -Infinity)) continue;
      this.ends.set(key, end);
      return place;
    }
  }
}
