// `unbyte view`
import { basename } from "node:path";
import { type Limits, ParseError, type ParseOptions } from "../../index.js";
import { UsageError } from "../../inspect/errors.js";
import type { Selection } from "../../inspect/export/exporter.js";
import { faultOf, type Trace } from "../../inspect/fields/field-node.js";
import { keyOf, nameOf } from "../../inspect/flags/flag.js";
import type { InputFile } from "../../inspect/input.js";
import { PRESENTATIONS, titleOf } from "../../inspect/presentations.js";
import type { Preview } from "../../inspect/preview/preview.js";
import { previewOf } from "../../inspect/preview/previews.js";
import type { PageData, Settings } from "../../viewer/messages.js";
import { findingsOf, forScreen, SHOWN_FIELDS } from "../../viewer/work/findings.js";
import { compile, type Described } from "../described/compile.js";
import type { KsyFlags } from "../described/define.js";
import { openFields, throwIfFailed } from "../dump/load.js";
import { withInput } from "../input.js";
import { statInputs, writeWhole } from "../output.js";
import { forEachFile, labelOf } from "../report.js";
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

/** A routine that needs Node cannot run in a page. */
const runsInPage = ({ externals }: Described): boolean => externals.length === 0;

function descriptionFor(described: Described, { importPath, lenient }: KsyFlags): PageData["description"] {
  const { id, name, script } = described;
  // A page is passed on to other people, so it names no folder of this machine.
  const flags = [
    "--ksy",
    name,
    ...(importPath.length > 0 ? ["--import-path", "DIR"] : []),
    ...(lenient ? ["--lenient"] : []),
  ];
  return runsInPage(described) ? { id, name, script, flags } : undefined;
}

/** A file that is not recognized gets a page too, in which its format or type can be chosen. */
async function traceOf(input: InputFile, described: Described | undefined, limits: Partial<Limits>): Promise<Trace> {
  await input.bytes();
  try {
    return (await openFields(input, SHOWN_FIELDS, described, limits)).trace();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { format: "", fields: [], warnings: [], error: faultOf(error) };
  }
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

async function embed(
  input: InputFile,
  name: string,
  trace: Trace,
  selection: Selection,
  described: Described | undefined,
): Promise<PageData["file"]> {
  const { buffer, byteOffset, length } = await input.bytes();
  // A Buffer would be spelled out a byte at a time in JSON.
  const bytes = new Uint8Array(buffer, byteOffset, length);
  const whole = bytes.length <= WHOLE_BYTES && (!described || runsInPage(described));
  // The page of a whole file makes its own preview. This one then only tells whether the flags suit the file.
  const needed = !described && (!whole || Object.keys(selection).length > 0);
  const preview: Preview = needed ? await previewOf(input, input.readAs, { selection, compact: true }) : { parts: [] };
  const file = { name, size: bytes.length };
  if (whole) return { ...file, bytes };
  const findings = await findingsOf(input, trace, described ?? input.readAs);
  return { ...file, excerpt: excerptOf(bytes, trace, findings, forScreen(preview)) };
}

/** A damaged file gets its page too, with the error and the fields before it, and the exit code is 1. */
export async function view(path: string | undefined, options: ParseOptions, request: ViewRequest): Promise<void> {
  const { output, force, settings, limits, selection, ksy } = request;
  const described = ksy && (await compile(ksy));
  const data = { settings, limits, description: described && descriptionFor(described, ksy) };
  const inputs = await statInputs([path, ksy?.ksy].filter((given) => given !== undefined));
  const destination = { path: output, force, inputs };
  if (path === undefined) {
    if (described && !runsInPage(described))
      throw new UsageError(`${described.name} has a routine that needs Node, so its page must be given a file`);
    return writeWhole(destination, (sink) => sink.write(renderPage(data)));
  }
  await forEachFile([path], () =>
    withInput(path, options, async (input) => {
      const trace = await writeWhole(destination, async (sink) => {
        const trace = await traceOf(input, described, limits);
        const file = await embed(input, basename(labelOf(path)), trace, selection, described);
        await sink.write(renderPage({ ...data, file }));
        return trace;
      });
      noteStrayFlags(input, selection);
      throwIfFailed(input.track(trace), options);
    }),
  );
}
