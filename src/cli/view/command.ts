// `unbyte view`
import { basename } from "node:path";
import type { Limits, ParseOptions } from "../../index.js";
import { presenterOf } from "../../inspect/described/presentation.js";
import type { DescribedClass } from "../../inspect/described/read-list.js";
import { UsageError } from "../../inspect/errors.js";
import type { Selection } from "../../inspect/export/exporter.js";
import type { Trace } from "../../inspect/fields/field-node.js";
import { keyOf, nameOf } from "../../inspect/flags/flag.js";
import type { InputFile } from "../../inspect/input.js";
import type { Presenter } from "../../inspect/presentation.js";
import { PRESENTATIONS, titleOf } from "../../inspect/presentations.js";
import { presenterFor, previewOf } from "../../inspect/preview/previews.js";
import * as runtime from "../../runtime/index.js";
import { type RandomSource, SourceWindow } from "../../runtime/source.js";
import * as recorder from "../../runtime/trace.js";
import { type PageData, type Settings, showsDamage } from "../../viewer/messages.js";
import { downloadsOf } from "../../viewer/work/downloads.js";
import { Examination } from "../../viewer/work/findings.js";
import { forScreen } from "../../viewer/work/screen.js";
import { loadTraced } from "../described/bundle.js";
import { compile, type Described } from "../described/compile.js";
import type { KsyFlags } from "../described/define.js";
import { objectsThatFit, throwIfFailed } from "../dump/load.js";
import { withInput } from "../input.js";
import { statInputs, writeWhole } from "../output.js";
import { forEachFile, labelOf } from "../report.js";
import { forPage } from "./description.js";
import { renderPage } from "./document.js";
import { excerptOf } from "./excerpt.js";

/** A file up to this size is embedded whole. */
const WHOLE_BYTES = 32 * 2 ** 20;

export interface ViewRequest {
  readonly output: string;
  readonly force: boolean;
  readonly settings: Settings;
  /** Those that were given, without the ones that follow this process's heap. */
  readonly limits: Partial<Limits>;
  readonly selection: Selection;
  readonly ksy: KsyFlags | undefined;
}

function noteStrayFlags(input: InputFile, selection: Selection): void {
  const { readAs } = input;
  if (!readAs) return;
  const own = PRESENTATIONS[readAs]?.exporting ?? [];
  for (const flag of Object.values(PRESENTATIONS).flatMap(({ exporting = [] }) => exporting)) {
    if (keyOf(flag) in selection && !own.includes(flag))
      input.notes.add(`warning: ${nameOf(flag)} does not apply to ${titleOf(readAs)} files`);
  }
}

/** Its `Root` is linked against the tracing bundle, and lists are read in this one. */
async function listsOf(described: Described): Promise<Presenter> {
  const { instantiate } = await import("../../generator/in-memory.js");
  return presenterOf(await instantiate<DescribedClass>(described, runtime, recorder), objectsThatFit());
}

/** What the page is to hold of a file, and how reading that went. */
async function embed(
  input: InputFile,
  name: string,
  { selection, limits }: ViewRequest,
  described: Described | undefined,
): Promise<{ file: PageData["file"]; trace: Trace }> {
  // A pipe can be read only once.
  const size = input.size ?? (await input.bytes()).length;
  const means = { traced: await loadTraced(), objects: objectsThatFit(), limits, described };
  const examination = new Examination(input, means);
  const lists = described && (await listsOf(described));
  const request = { selection, compact: true };
  if (size <= WHOLE_BYTES && !described?.externals.length) {
    const { trace } = await examination.readWhole();
    input.readAs = examination.format;
    // The page makes its own preview. This one only tells whether the flags suit the file.
    if (Object.keys(selection).length > 0) await previewOf(input, lists ?? presenterFor(input.readAs), request);
    // A Buffer would be spelled out a byte at a time in JSON.
    return { trace, file: { name, size, bytes: new Uint8Array(await input.bytes()) } };
  }
  const { findings, layout, trace } = await examination.run();
  const presenter = lists ?? presenterFor((input.readAs = findings.format));
  const exports = await downloadsOf(input, presenter, selection, showsDamage(findings));
  // Those were remarks on exports that nobody gets.
  input.notes.clear();
  const preview = forScreen(await previewOf(input, presenter, request));
  const stored = new SourceWindow(input.source() as RandomSource);
  return { trace, file: { name, size, excerpt: excerptOf(stored, layout, { findings, preview, exports }) } };
}

/** A damaged file gets its page too, with the error and the fields before it, and the exit code is 1. */
export async function view(path: string | undefined, options: ParseOptions, request: ViewRequest): Promise<void> {
  const { output, force, settings, limits, selection, ksy } = request;
  const described = ksy && (await compile(ksy));
  const data = { settings, limits, description: described && forPage(described, ksy) };
  const inputs = await statInputs([path, ksy?.ksy].filter((given) => given !== undefined));
  const destination = { path: output, force, inputs };
  if (path === undefined) {
    if (described && !data.description)
      throw new UsageError(`${described.name} has a routine that needs Node, so its page must be given a file`);
    return writeWhole(destination, (sink) => sink.write(renderPage(data)));
  }
  await forEachFile([path], () =>
    withInput(path, options, async (input) => {
      const trace = await writeWhole(destination, async (sink) => {
        const { file, trace } = await embed(input, basename(labelOf(path)), request, described);
        await sink.write(renderPage({ ...data, file }));
        return trace;
      });
      noteStrayFlags(input, selection);
      throwIfFailed(input.track(trace), options);
    }),
  );
}
