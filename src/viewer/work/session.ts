// A worker's state: one file, read with one set of settings.
import type { Format } from "../../index.js";
import { presenterOf } from "../../inspect/described/presentation.js";
import { exportFor } from "../../inspect/export/choose.js";
import type { Kind, Selection } from "../../inspect/export/exporter.js";
import type { FieldNode } from "../../inspect/fields/field-node.js";
import { describedFields, fieldsOf } from "../../inspect/fields/traced.js";
import { InputFile } from "../../inspect/input.js";
import type { NumberType } from "../../inspect/number-types.js";
import type { Presenter } from "../../inspect/presentation.js";
import type { Preview, PreviewRequest, TablePart } from "../../inspect/preview/preview.js";
import { presenterFor, previewOf } from "../../inspect/preview/previews.js";
import { PLOT_COLUMNS, type Series, thinned } from "../../inspect/preview/series.js";
import { playable } from "../../inspect/wav/playable.js";
import type { Download, Job, News, Work } from "../messages.js";
import { BlobSink, originOf } from "./blobs.js";
import { downloadsOf, takenBy } from "./downloads.js";
import { type Described, Examination } from "./findings.js";
import { plotNumbers } from "./numbers.js";
import { forScreen } from "./screen.js";
import { valuesOf } from "./settings.js";
import { unfoldPart } from "./unfold.js";

/** As many objects, and small LabVIEW clusters, as a browser's heap holds. */
const MOST = { objects: 6_000_000, records: 2 ** 23 };
/** When a preview that is still being made is first shown, and then how often. */
const LOOK_MS = { first: 100, next: 400 };

/** Gives the page what there is so far. */
type Tell<T = never> = (value: T) => void;
type Methods = {
  [M in keyof Work]: (
    tell: Tell<ReturnType<Work[M]>>,
    ...args: Parameters<Work[M]>
  ) => ReturnType<Work[M]> | Promise<ReturnType<Work[M]>>;
};

function withBlob({ layout, ...news }: News<Uint8Array>): News {
  if (!layout) return news;
  return { ...news, layout: { ...layout, decoded: layout.decoded && new Blob([layout.decoded as BlobPart]) } };
}

export class Session implements Methods {
  private readonly job: Job;
  private readonly described: Described | undefined;
  /** Those that the description reads. */
  private readonly lists: Presenter | undefined;
  private readonly progress: (share: number) => void;
  private opened: Promise<InputFile> | undefined;
  private examination: Examination | undefined;
  private shown: Preview | undefined;

  constructor(job: Job, described: Described | undefined, progress: Session["progress"]) {
    this.job = job;
    this.described = described;
    this.lists = described && presenterOf(described.Root, MOST.objects);
    this.progress = progress;
  }

  async read(tell: Tell<News>): Promise<News> {
    const means = { traced: { fieldsOf, describedFields }, objects: MOST.objects, described: this.described };
    this.examination = new Examination(await this.input(), means);
    const { findings, layout } = await this.examination.run((news) => tell(withBlob(news)));
    return withBlob({ findings, layout });
  }

  unfold(_: Tell, fold: FieldNode, offset?: number): FieldNode[] {
    const fields = this.examination?.reading?.fields;
    return fields ? unfoldPart(fields, fold, offset) : [fold];
  }

  async preview(tell: Tell<Preview>, format: Format | undefined, x: string | undefined): Promise<Preview> {
    const [input, { selection }] = [await this.input(), this];
    return this.show(tell, (soFar) =>
      previewOf(input, this.lists ?? presenterFor(format), { selection, x, compact: false, soFar }),
    );
  }

  plot(tell: Tell<Preview>, type: NumberType, offset: number): Promise<Preview> {
    return this.show(tell, (soFar) => plotNumbers(this.job.file, type, offset, soFar));
  }

  async zoom(_: Tell, index: number, from: number, to: number): Promise<Series[]> {
    const part = this.shown?.parts[index];
    if (part?.kind !== "plot") return [];
    return ((await part.closer?.(from, to)) ?? part.series).map((series) => thinned(series, PLOT_COLUMNS, from, to));
  }

  async turn(_: Tell, index: number, row: number): Promise<TablePart | undefined> {
    const part = this.shown?.parts[index];
    return part?.kind === "table" && part.turn ? { ...(await part.turn(row)), turn: undefined } : undefined;
  }

  async downloads(_: Tell, format: Format | undefined, isDamaged: boolean): Promise<Download[]> {
    return downloadsOf(await this.input(), this.lists ?? presenterFor(format), this.selection, isDamaged);
  }

  async export(_: Tell, kind: Kind): Promise<ReturnType<Work["export"]>> {
    const input = await this.input();
    const chosen = this.lists?.exporter?.[kind] ?? exportFor(input.format() ?? (await input.parse()).format, kind);
    const sink = new BlobSink();
    await chosen.write(input, sink, takenBy(chosen, this.selection));
    return { file: sink.finish(), notes: [...input.notes] };
  }

  async sound(): Promise<Blob> {
    const sink = new BlobSink();
    await playable.write(await this.input(), sink, this.selection);
    return sink.finish("audio/wav");
  }

  private get selection(): Selection {
    return valuesOf(this.job.settings, "exporting");
  }

  private input(): Promise<InputFile> {
    const { file, name, settings, limits } = this.job;
    const options = { ...valuesOf(settings, "reading"), limits: { labviewRecords: MOST.records, ...limits } };
    return (this.opened ??= InputFile.open(originOf(file, name, this.progress), options));
  }

  /** Makes a preview, and shows it now and then meanwhile. */
  private async show(
    tell: Tell<Preview>,
    make: (soFar: PreviewRequest["soFar"]) => Promise<Preview>,
  ): Promise<Preview> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const lookAfter = (wait: number, look: () => Preview): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        const began = Date.now();
        tell(forScreen((this.shown = look())));
        // Most of the time is to go into reading.
        lookAfter(LOOK_MS.next + 4 * (Date.now() - began), look);
      }, wait);
    };
    try {
      return forScreen((this.shown = await make((look) => lookAfter(LOOK_MS.first, look))));
    } finally {
      clearTimeout(timer);
    }
  }
}
