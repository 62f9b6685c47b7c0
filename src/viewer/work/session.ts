// The worker's state: one file, and what was last read of it.
import { chooseFormat } from "../../choose.js";
import { type Format, type Limits, ParseError } from "../../index.js";
import { exportFor } from "../../inspect/export/choose.js";
import type { Kind } from "../../inspect/export/exporter.js";
import { faultOf, type FieldNode, type Fields, type Trace } from "../../inspect/fields/field-node.js";
import { describedFields, fieldsOf, type RootClass } from "../../inspect/fields/traced.js";
import { InputFile, type Origin } from "../../inspect/input.js";
import type { Preview } from "../../inspect/preview/preview.js";
import { previewOf } from "../../inspect/preview/previews.js";
import { PLOT_COLUMNS, type Series, thinned } from "../../inspect/preview/series.js";
import { playable } from "../../inspect/wav/playable.js";
import type { Description, Settings, Work } from "../messages.js";
import { BlobSink, originOf } from "./blobs.js";
import { findingsOf, forScreen, SHOWN_FIELDS } from "./findings.js";
import { valuesOf } from "./settings.js";
import { unfoldPart } from "./unfold.js";

const BUDGET = { ...SHOWN_FIELDS, objects: 6_000_000 };
/** As many small LabVIEW clusters as a browser's heap holds. */
const MOST_RECORDS = 2 ** 23;

type Async<T> = { [K in keyof T]: T[K] extends (...args: infer A) => infer R ? (...args: A) => R | Promise<R> : never };

export class Session implements Async<Work> {
  private readonly progress: (share: number) => void;
  private readonly described: (Description & { readonly Root: RootClass }) | undefined;
  private origin!: Origin;
  private limits: Partial<Limits> | undefined;
  private opened: { readonly options: string; readonly input: InputFile } | undefined;
  private format: Format | undefined;
  private fields: Fields | undefined;
  private shown: Preview | undefined;

  constructor(progress: Session["progress"], described: Session["described"]) {
    this.progress = progress;
    this.described = described;
  }

  open(file: Blob, name: string, limits: Partial<Limits> | undefined): void {
    this.origin = originOf(file, name, this.progress);
    this.limits = { labviewRecords: MOST_RECORDS, ...limits };
  }

  async read(settings: Settings): Promise<ReturnType<Work["read"]>> {
    this.fields = this.format = this.shown = undefined;
    const input = await this.inputFor(settings);
    const trace = await this.trace(input);
    const decoded = trace.decodedBytes && new Blob([trace.decodedBytes as BlobPart]);
    return { findings: await findingsOf(input, trace, this.described ?? this.format), decoded };
  }

  async preview(settings: Settings, first: number): Promise<Preview> {
    this.shown = undefined;
    if (this.described) return { parts: [] };
    const request = { selection: valuesOf(settings, "exporting"), compact: false };
    this.shown = await previewOf(await this.inputFor(settings), this.format, request);
    const turned = this.shown.parts.map((part) => (part.kind === "table" && part.turn ? part.turn(first) : part));
    return forScreen({ ...this.shown, parts: await Promise.all(turned) });
  }

  async zoom(index: number, from: number, to: number): Promise<Series[]> {
    const part = this.shown?.parts[index];
    if (part?.kind !== "plot") return [];
    return ((await part.closer?.(from, to)) ?? part.series).map((series) => thinned(series, PLOT_COLUMNS, from, to));
  }

  unfold(fold: FieldNode, offset?: number): FieldNode[] {
    return this.fields ? unfoldPart(this.fields, fold, offset) : [fold];
  }

  async export(settings: Settings, kind: Kind): Promise<ReturnType<Work["export"]>> {
    const input = await this.inputFor(settings);
    const chosen = exportFor(this.format ?? (await input.parse()).format, kind);
    const taken = Object.entries(valuesOf(settings, "exporting")).filter(([key]) => chosen.takes?.includes(key));
    const sink = new BlobSink();
    input.notes.clear();
    await chosen.write(input, sink, Object.fromEntries(taken));
    return { file: sink.finish(), notes: [...input.notes] };
  }

  async sound(settings: Settings): Promise<Blob> {
    const sink = new BlobSink();
    await playable.write(await this.inputFor(settings), sink, {});
    return sink.finish("audio/wav");
  }

  private async inputFor(settings: Settings): Promise<InputFile> {
    const values = valuesOf(settings, "reading");
    const options = JSON.stringify(values);
    if (this.opened?.options !== options) {
      this.opened = undefined;
      this.opened = { options, input: await InputFile.open(this.origin, { ...values, limits: this.limits }) };
    }
    return this.opened.input;
  }

  private async trace(input: InputFile): Promise<Trace> {
    const { described } = this;
    try {
      if (described) this.fields = describedFields(await input.bytes(), described.id, described.Root, BUDGET);
      else {
        // A file too large to hold has no fields, but its summary and exports are streamed.
        this.format = input.format();
        const [bytes, content] = [await input.bytes(), await input.content()];
        this.format = chooseFormat(content, input.options);
        this.fields = fieldsOf(bytes, content, this.format, input.options, BUDGET);
      }
      return this.fields.trace();
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return { format: this.format ?? "", fields: [], warnings: [], error: faultOf(error) };
    }
  }
}
