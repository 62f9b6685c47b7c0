// Opens a file, or standard input.
import { type FileHandle, open } from "node:fs/promises";
import type { ParseOptions } from "../index.js";
import { unusedFlags } from "../inspect/flags/unused.js";
import { InputFile, type Origin } from "../inspect/input.js";
import { titleOf } from "../inspect/presentations.js";
import { sizeText } from "../inspect/text.js";
import { type OpenFile, openFile } from "../node.js";
import { labelOf } from "./report.js";
import { printNote, showStatus } from "./terminal.js";

const CHUNK_BYTES = 2 ** 18;

async function* chunksOf(file: FileHandle): AsyncGenerator<Uint8Array> {
  for (;;) {
    const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES);
    const { bytesRead } = await file.read(chunk, 0, CHUNK_BYTES, null);
    if (bytesRead === 0) return;
    yield chunk.subarray(0, bytesRead);
  }
}

function progressOf(path: string, size: number | undefined): (done: number) => void {
  let shownAt = 0;
  return (done) => {
    if (Date.now() - shownAt <= 100) return;
    shownAt = Date.now();
    const share = size ? ` of ${sizeText(size)} (${Math.floor((done / size) * 100)}%)` : "";
    showStatus(`${labelOf(path)}: ${sizeText(done)}${share}`);
  };
}

function originOf(path: string, file: FileHandle | undefined, source: OpenFile | undefined): Origin {
  const read = (): AsyncIterable<Uint8Array> => (file ? chunksOf(file) : process.stdin);
  return { name: path, source, read, progress: progressOf(path, source?.size) };
}

function reportRemarks(path: string, { readAs, head, options, warnings, notes }: InputFile): void {
  if (readAs) {
    for (const flag of unusedFlags(readAs, head.bytes, options))
      printNote(`${labelOf(path)}: warning: ${flag} does not apply to this ${titleOf(readAs)} file`);
  }
  for (const { message, offset } of warnings) printNote(`${labelOf(path)}: warning: ${message} (at offset ${offset})`);
  for (const note of notes) printNote(`${labelOf(path)}: ${note}`);
}

/** Opens `path`, or standard input for `-`, for as long as `use` runs. Its warnings are printed, even if that fails. */
export async function withInput<T>(
  path: string,
  options: ParseOptions,
  use: (input: InputFile) => Promise<T>,
  isLive?: Origin["isLive"],
): Promise<T> {
  const file = path === "-" ? undefined : await open(path);
  let input: InputFile | undefined;
  let source: OpenFile | undefined;
  try {
    if ((await file?.stat())?.isFile()) source = openFile(path);
    input = await InputFile.open({ ...originOf(path, file, source), isLive }, options);
    return await use(input);
  } finally {
    if (input) reportRemarks(path, input);
    source?.close();
    if (file) await file.close();
    else process.stdin.destroy();
  }
}
