import {
  type LabviewCluster,
  type LabviewFile,
  type LabviewNumbers,
  type LabviewType,
  type LabviewValue,
  type LabviewWaveform,
  splitChannels,
} from "../../index.js";
import { packedKind } from "../../labview/internal.js";
import { UsageError } from "../errors.js";
import type { Html } from "../preview/html.js";
import type { PreviewOptions } from "../preview/options.js";
import { MOST_SERIES, type Series, traces } from "../preview/traces.js";

/** Types can share branches many times over, so the search for numbers gives up after this many parts. */
const MOST_VISITS = 2000;

/** Finds series in lists of values: a number in each makes one series, and so does each array of numbers. */
class SeriesFinder {
  readonly found: Series[] = [];
  private readonly channels: number;
  private visits = 0;

  constructor(channels: number) {
    this.channels = channels;
  }

  private get full(): boolean {
    return this.found.length > MOST_SERIES || this.visits > MOST_VISITS;
  }

  /** `path` gives the label of the value at an index, or with none, of them all. */
  list(type: LabviewType, values: readonly LabviewValue[], path: (index?: number) => string): void {
    this.visits++;
    if (type.kind === "bool" || packedKind(type)) {
      if (values.length > 1) this.found.push({ label: path(), values: values.map(Number) });
    } else if (type.kind === "cluster") {
      for (const [i, key] of type.keys.entries()) {
        if (this.full) return;
        this.list(
          type.members[i],
          values.map((value) => (value as LabviewCluster)[key]),
          (index) => `${path(index)}.${key}`,
        );
      }
    } else if (type.kind === "waveform")
      this.list(
        type.samples,
        values.map((value) => (value as LabviewWaveform).samples),
        path,
      );
    else if (type.kind === "array") {
      for (let i = 0; i < values.length && !this.full; i++) this.array(type.element, type.rank, values[i], path(i));
    }
  }

  private array(element: LabviewType, rank: number, value: LabviewValue, label: string): void {
    this.visits++;
    if (ArrayBuffer.isView(value)) return this.numbers(value, label);
    const items = value as readonly LabviewValue[];
    if (rank === 1) return this.list(element, items, (index) => `${label}[${index ?? ""}]`);
    const [first] = items;
    // As in an export, the shorter side of a matrix is taken for the channels.
    if (ArrayBuffer.isView(first) && first.length < items.length) {
      for (let column = 0; column < first.length && !this.full; column++) {
        this.found.push({
          label: `${label}[][${column}]`,
          values: items.map((row) => (row as LabviewNumbers)[column]),
        });
      }
    } else
      for (let i = 0; i < items.length && !this.full; i++) this.array(element, rank - 1, items[i], `${label}[${i}]`);
  }

  private numbers(values: LabviewNumbers, label: string): void {
    const { channels } = this;
    if (values.length === 0) return;
    if (values.length % channels !== 0)
      throw new UsageError(`the ${values.length} values of ${label} cannot be split into ${channels} channels`);
    const split = channels === 1 ? [values] : splitChannels(values, channels).slice(0, MOST_SERIES + 1);
    split.forEach((part, i) =>
      this.found.push({ label: channels === 1 ? label : `${label}, channel ${i}`, values: part }),
    );
  }
}

export function labview({ type, records }: LabviewFile, { channels = 1 }: PreviewOptions): Html {
  const finder = new SeriesFinder(channels);
  finder.list(type, records, (index) => `record[${index ?? ""}]`);
  return traces(finder.found);
}
