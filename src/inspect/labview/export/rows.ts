// Lays a table form out as CSV rows: one a sample, with the scalars around it repeated before it.
import type { LabviewType, LabviewValue, LabviewWaveform } from "../../../index.js";
import { sizesOf } from "../../../labview/internal.js";
import { UsageError } from "../../errors.js";
import { csvNumber, csvText } from "../../export/csv.js";
import { cellsOf, headingsOf, nameOf } from "./cells.js";
import { checkDivides, MOST_COLUMNS } from "./records.js";
import { type Level, type Series, valueAt } from "./table.js";

type Items = readonly LabviewValue[];

export interface Layout {
  /** Final once the table is `settled`. */
  headings(): string[];
  /** The lines for one value, each beginning with `prefix`. */
  rows(value: LabviewValue, prefix: string): Iterable<string>;
}

export class CsvTable {
  readonly layout: Layout;
  /** False while the number of columns awaits the first two-dimensional array that is not empty. */
  settled = true;
  private readonly channels: number | undefined;
  /** The heading for values that are in no cluster. */
  private name: string;

  constructor(type: LabviewType, table: Level, channels: number | undefined) {
    this.channels = channels;
    this.name = type.label ?? "value";
    this.layout = this.level(table, []);
  }

  private level({ scalars, series }: Level, path: readonly string[]): Layout {
    const cells = cellsOf(scalars);
    const headings = (): string[] => headingsOf(scalars, path, this.name);
    if (!series) return { headings, rows: (value, prefix) => [`${prefix}${cells(value)}\n`] };
    const inner = this.series(series, [...path, ...series.keys]);
    return {
      headings: () => [...headings(), ...inner.headings()],
      *rows(value, prefix) {
        const start = prefix + cells(value);
        let empty = true;
        for (const row of inner.rows(valueAt(value, series), start)) {
          empty = false;
          yield row;
        }
        // With no samples, the scalars would otherwise be lost.
        if (empty && scalars.length > 0) yield `${start}${",".repeat(inner.headings().length)}\n`;
      },
    };
  }

  private series({ type, inner }: Series, path: readonly string[]): Layout {
    if (type.kind === "waveform") return this.waveform(inner, path);
    if (inner.series || type.rank > 2) return this.indexed(type.rank, inner, path);
    return type.rank === 2 ? this.matrix(inner, path) : this.interleaved(inner, path);
  }

  /** The headings of `count` channels side by side. */
  private lanes({ scalars }: Level, path: readonly string[], count: number): string[] {
    const headings = headingsOf(scalars, path, this.name);
    if (count * headings.length > MOST_COLUMNS)
      throw new UsageError(`${count} channels need too many columns; use --to npy`);
    return Array.from({ length: count }, (_, lane) => headings.map((heading) => `${heading} ${lane + 1}`)).flat();
  }

  private interleaved(inner: Level, path: readonly string[]): Layout {
    const { channels = 1 } = this;
    const cells = cellsOf(inner.scalars);
    return {
      headings: () => (channels > 1 ? this.lanes(inner, path, channels) : headingsOf(inner.scalars, path, this.name)),
      *rows(value, prefix) {
        const samples = value as Items;
        checkDivides(samples.length, channels);
        for (let at = 0; at < samples.length;) {
          let row = prefix;
          for (const end = at + channels; at < end; at++) row += cells(samples[at]);
          yield `${row}\n`;
        }
      },
    };
  }

  /** Programs store channels as rows or as columns. Unless --channels says which, the shorter side is taken for them. */
  private matrix(inner: Level, path: readonly string[]): Layout {
    const cells = cellsOf(inner.scalars);
    let lanes = this.channels ?? 1;
    let axis: number | undefined;
    this.settled = false;
    const lengthOf = (matrix: LabviewValue): number => {
      const sizes = sizesOf(matrix, 2);
      if (sizes.includes(0)) return 0;
      if (axis === undefined) {
        lanes = this.channels ?? Math.min(...sizes);
        axis = sizes[0] === lanes ? 0 : 1;
        this.settled = true;
      }
      if (sizes[axis] === lanes) return sizes[1 - axis];
      const advice = "--channels says how many there are, and --to json takes any shape";
      throw new UsageError(`an array of ${sizes.join(" × ")} does not fit a table of ${lanes} channels; ${advice}`);
    };
    return {
      headings: () => this.lanes(inner, path, lanes),
      *rows(value, prefix) {
        const matrix = value as readonly Items[];
        for (let i = 0, length = lengthOf(value); i < length; i++) {
          let row = prefix;
          for (let lane = 0; lane < lanes; lane++) row += cells(axis === 0 ? matrix[lane][i] : matrix[i][lane]);
          yield `${row}\n`;
        }
      },
    };
  }

  /** Elements one below another, with a column for each index. Waveforms go by their channel's name if they have one. */
  private indexed(rank: number, inner: Level, path: readonly string[]): Layout {
    const element = this.level(inner, path);
    const ofWaveforms = rank === 1 && inner.series?.type.kind === "waveform" && inner.series.keys.length === 0;
    const indexes = Array.from({ length: rank }, (_, axis) => nameOf([...path, `index${rank > 1 ? axis : ""}`], ""));
    function* rows(value: LabviewValue, prefix: string, axis = 0): Generator<string> {
      if (axis === rank) return yield* element.rows(value, prefix);
      for (const [i, item] of (value as Items).entries()) {
        const name = ofWaveforms ? (item as LabviewWaveform).attributes.NI_ChannelName : undefined;
        yield* rows(item, `${prefix},${typeof name === "string" ? csvText(name) : i}`, axis + 1);
      }
    }
    return { headings: () => [...(ofWaveforms ? ["channel"] : indexes), ...element.headings()], rows };
  }

  private waveform(inner: Level, path: readonly string[]): Layout {
    // "Write Waveforms to File" labels its records "datalog record", which says nothing about the samples.
    this.name = "value";
    const samples = this.level(inner, path);
    // A digital waveform stores only its transitions, so its rows are not evenly spaced in time.
    const analog = inner.series?.keys.length === 0;
    return {
      headings: () => ["t0", analog ? "time" : "dt", ...samples.headings()],
      *rows(value, prefix) {
        const { t0, dt, samples: values } = value as LabviewWaveform;
        const start = `${prefix},${t0},`;
        let i = 0;
        for (const row of samples.rows(values, "")) yield `${start}${csvNumber(analog ? i++ * dt : dt)}${row}`;
      },
    };
  }
}
