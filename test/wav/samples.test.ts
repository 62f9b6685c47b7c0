import { expect, it } from "vitest";
import { Wav } from "../../generated/wav.js";
import { Stream } from "../../src/runtime/stream.js";
import { parseWav } from "../../src/wav/index.js";
import { samplesOf, sha256 } from "../support/samples.js";

it.each(samplesOf("wav"))("reads $file to the values from $oracle", ({ bytes, expect: expected }) => {
  const audio = parseWav(bytes);
  const { encoding, sampleRate, channels, frames } = audio;
  const planes = encoding === "other" ? undefined : audio.toFloat32();
  const interleaved =
    planes &&
    Float32Array.from({ length: frames * channels }, (_, i) => planes[i % channels][Math.floor(i / channels)]);
  const cues = audio.cues.map(({ offset, label }) => [offset, label]);
  const float32 = interleaved && sha256(interleaved);
  expect({ encoding, sampleRate, channels, frames, title: audio.info.INAM, cues, float32 }).toEqual(expected);
  expect(audio.duration).toBe(expected.frames / expected.sampleRate);
});

it.each(samplesOf("wav"))("finds the same chunks in $file by the description alone", ({ bytes }) => {
  const found = new Wav(new Stream(bytes)).chunks.map(({ id, body }) => [
    id,
    body.fields._io?.size ?? body.fields.length,
  ]);
  expect(found).toEqual(parseWav(bytes).chunks.map(({ id, size }) => [id, size]));
});
