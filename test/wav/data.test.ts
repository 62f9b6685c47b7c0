import { deepStrictEqual } from "node:assert";
import { describe, expect, it } from "vitest";
import { parseWav, streamWav } from "../../src/wav/index.js";
import { readSample } from "../support/samples.js";
import { collect } from "../support/sources.js";

/** Wraps all that is reached but for typed arrays, as Vue's `reactive` does. */
function reactive(value) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  return new Proxy(value, { get: (target, key, receiver) => reactive(Reflect.get(target, key, receiver)) });
}

describe.each(["markers.wav", "rf64-bext.wav", "piped.wav", "ms-adpcm.wav"])("%s", (file) => {
  const bytes = readSample("wav", file);

  it("has all its facts in a spread and a clone", () => {
    const audio = parseWav(bytes);
    const clone = structuredClone(audio);
    deepStrictEqual(clone, { ...audio });
    for (const fact of ["frames", "duration", "info", "cues", "sampler", "bext", "ixml", "chunks", "warnings"]) {
      deepStrictEqual(clone[fact], audio[fact]);
    }
    deepStrictEqual(parseWav(bytes), audio);
  });

  it("works through a deep Proxy, whole or streamed", async () => {
    const audio = parseWav(bytes);
    const proxy = reactive(parseWav(bytes));
    expect([proxy.toFloat32(), proxy.samples()]).toEqual([audio.toFloat32(), audio.samples()]);
    expect(JSON.stringify(proxy)).toBe(JSON.stringify(audio));
    expect(proxy.raw.chunks.find(({ id }) => id === "fmt ").body.fields.sampleRate).toBe(8000);
    const stream = reactive(await streamWav(new Blob([bytes])));
    expect(await collect(stream.blocks())).toEqual([audio.toFloat32()]);
    expect(JSON.stringify(stream)).toBe(JSON.stringify(audio));
  });
});
