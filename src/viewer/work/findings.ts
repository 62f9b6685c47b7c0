// Reads a file for the page. A worker runs this, and so does the command for a file that it cannot embed.
import { chooseFormat } from "../../choose.js";
import { type Format, ParseError } from "../../index.js";
import { describedSummary } from "../../inspect/described/summary.js";
import { type Budget, faultOf, type Fields, type Trace } from "../../inspect/fields/field-node.js";
import type * as Traced from "../../inspect/fields/traced.js";
import type { InputFile } from "../../inspect/input.js";
import { titleOf } from "../../inspect/presentations.js";
import type { Part } from "../../inspect/preview/preview.js";
import { reportOn } from "../../inspect/summary/report.js";
import type { Content } from "../../reading/compression/content.js";
import { isInHand, type Whole, wholeOf } from "../../runtime/source.js";
import type { Description, Findings, Layout, News } from "../messages.js";
import { remarksOf } from "./remarks.js";
import { controlsOf, LIST_CONTROL } from "./settings.js";
import { summaryParts } from "./summary.js";

/** What the tree holds until its lists are opened. */
const SHOWN_FIELDS = { items: 100, nodes: 30_000, listNodes: Infinity };
/** The fields of this much are shown while those of a longer file are read. */
const START_BYTES = 2 ** 18;
const LONG_BYTES = 2 ** 20;

export type Described = Description & { readonly Root: Traced.RootClass };

export interface Means {
  /** The tracing bundle, which the command loads apart. */
  readonly traced: Pick<typeof Traced, "fieldsOf" | "describedFields">;
  /** Roughly how many there is memory for. */
  readonly objects: number;
  /** The limits for the trace, if they are not the input's. */
  readonly limits?: InputFile["options"]["limits"];
  readonly described: Described | undefined;
}

/** One reading of a file's fields, or of those at its start. */
interface Reading {
  readonly trace: Trace;
  readonly fields?: Fields;
  /** Set if the file is compressed, and some of that could be undone. */
  readonly unpacked: Content | undefined;
  readonly upTo?: number;
}

export class Examination {
  /** The latest, whose folds can be opened. */
  reading: Reading | undefined;
  format: Format | undefined;
  private readonly input: InputFile;
  private readonly means: Means;
  private readonly budget: Budget;
  private summary: Part[] = [];

  constructor(input: InputFile, means: Means) {
    this.input = input;
    this.means = means;
    this.budget = { ...SHOWN_FIELDS, objects: means.objects };
  }

  /** @param tell Is given what is quick to find in a long file, before the rest is read. */
  async run(tell?: (news: News<Uint8Array>) => void): Promise<Required<News<Uint8Array>> & { trace: Trace }> {
    const { input } = this;
    const isLong = input.large || input.head.bytes.length > LONG_BYTES;
    const start = isLong ? this.readStart() : undefined;
    if (start) tell?.({ findings: await this.findingsOf(start), layout: layoutOf((this.reading = start)) });
    const summarized = this.format;
    const streamed = start && (await this.summarize(async () => tell?.({ findings: await this.findingsOf(start) })));
    let reading = await this.readWhole();
    const isTooLarge = reading.trace.error?.code === "limit" && reading.trace.fields.length === 0;
    if (start && isTooLarge)
      reading = { ...start, trace: { ...start.trace, ...(streamed ?? { error: reading.trace.error }) } };
    else if (!streamed || this.format !== summarized) await this.summarize();
    this.reading = reading;
    return { findings: await this.findingsOf(reading), layout: layoutOf(reading), trace: reading.trace };
  }

  private readStart(): Reading | undefined {
    const { input, means } = this;
    const { head } = input;
    // A description is given the bytes as they are, and the head is not those.
    if (means.described && head.compression) return undefined;
    const start = { bytes: head.bytes.subarray(0, START_BYTES) };
    const { trace, ...rest } = this.read(start, () => input.format());
    // What is wrong with the start may only be that it ends.
    return {
      ...rest,
      trace: { ...trace, warnings: [], error: undefined },
      unpacked: unpackedOf(head),
      upTo: START_BYTES,
    };
  }

  async readWhole(): Promise<Reading> {
    const { input, means } = this;
    try {
      const content = means.described ? { bytes: wholeOf(await input.bytesOrSource()) } : await input.whole();
      return this.read(content, () => chooseFormat(content, input.options));
    } catch (error) {
      return { trace: this.failed(error), unpacked: undefined };
    }
  }

  private read(content: Content<Whole>, choose: () => Format | undefined): Reading {
    const { input, budget } = this;
    const { traced, described, limits = input.options.limits } = this.means;
    const unpacked = unpackedOf(content);
    try {
      const format = (this.format = described ? undefined : choose());
      const fields = described
        ? traced.describedFields(content.bytes, described.id, described.Root, budget)
        : format && traced.fieldsOf(content.bytes, content, format, { ...input.options, limits }, budget);
      if (!fields) return { trace: { format: "", fields: [], warnings: [] }, unpacked };
      return { trace: fields.trace(), fields, unpacked };
    } catch (error) {
      return { trace: this.failed(error), unpacked };
    }
  }

  private failed(error: unknown): Trace {
    if (!(error instanceof ParseError)) throw error;
    if (error.code === "unrecognized") this.format = undefined;
    return { format: this.format ?? "", fields: [], warnings: [], error: faultOf(error) };
  }

  /** Returns what the summary met with, if the format is known. */
  private async summarize(onPart?: () => Promise<void>): Promise<Pick<Trace, "warnings" | "error"> | undefined> {
    const { input } = this;
    this.summary = [];
    if (!this.format) return undefined;
    try {
      for await (const part of summaryParts((await reportOn(input)).blocks())) {
        this.summary.push(part);
        await onPart?.();
      }
      return { warnings: input.warnings, error: undefined };
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return { warnings: input.warnings, error: faultOf(error) };
    }
  }

  private async findingsOf({ trace, unpacked }: Reading): Promise<Findings> {
    const { format, summary, means } = this;
    const remarks = remarksOf(trace, unpacked);
    if (means.described) {
      const parts: Part[] = [];
      for await (const part of summaryParts(describedSummary(means.described, trace.fields))) parts.push(part);
      return { ...remarks, format, title: means.described.id, summary: parts, controls: [LIST_CONTROL] };
    }
    // Its name alone has made it LabVIEW's.
    const lacksType = format === "labview" && trace.error?.code === "ambiguous" && trace.fields.length === 0;
    const known = lacksType ? undefined : format;
    return { ...remarks, format: known, title: known && titleOf(known), summary, controls: controlsOf(known) };
  }
}

function unpackedOf(content: Content<Whole>): Content | undefined {
  const { bytes, compression } = content;
  return compression && isInHand(bytes) && bytes.length > 0 ? { ...content, bytes } : undefined;
}

function layoutOf({ trace: { fields, decodedBytes }, unpacked, upTo }: Reading): Layout<Uint8Array> {
  const layout = { fields, decoded: decodedBytes ?? unpacked?.bytes, marked: decodedBytes !== undefined };
  return upTo === undefined ? layout : { ...layout, upTo };
}
