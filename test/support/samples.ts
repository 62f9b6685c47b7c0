import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const samplePath = (format, file) => join(ROOT, "samples", format, file);
export const readSample = (format, file) => readFileSync(samplePath(format, file));

/** The lines of samples/FORMAT/expected.json, each with its `format`, `path` and `bytes`. */
export function samplesOf(format) {
  return JSON.parse(readSample(format, "expected.json").toString()).map((sample) => ({
    ...sample,
    format,
    path: samplePath(format, sample.file),
    bytes: readSample(format, sample.file),
  }));
}

/** Those of every format. The compressed ones are of several, and most need `parseAsync`. */
export const allSamples = () =>
  readdirSync(join(ROOT, "samples"))
    .filter((name) => name !== "compressed")
    .flatMap(samplesOf);

export const sha256 = (view) =>
  createHash("sha256")
    .update(new Uint8Array(view.buffer, view.byteOffset, view.byteLength))
    .digest("hex");
