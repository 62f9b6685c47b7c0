import { deepStrictEqual } from "node:assert";
import { parseWav, streamWav } from "../../src/wav/index.js";
import { collect, inChunks } from "../support/sources.js";

const rawOf = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);
const factsOf = (audio) => ({
  ...audio,
  chunks: audio.chunks.map((item) => ({ ...item, bytes: item.id === "data" || item.bytes })),
});

async function settled(read) {
  try {
    return await read();
  } catch (error) {
    if (error.name !== "ParseError") throw error;
    return error;
  }
}

export async function expectSameAsOneCall(bytes, source, [blocks, whole] = ["blocks", "toFloat32"], options = {}) {
  const expected = await settled(() => {
    const audio = parseWav(bytes, options);
    return [factsOf(audio), audio.encoding === "other" || audio[whole]().map(rawOf)];
  });
  const actual = await settled(async () => {
    const stream = await streamWav(source, options);
    if (stream.encoding === "other") return stream.finish().then(() => [factsOf(stream), true]);
    const all = await collect(stream[blocks]());
    const planeOf = (_, channel) => Buffer.concat(all.map((planes) => rawOf(planes[channel])));
    return [factsOf(stream), Array.from({ length: stream.channels }, planeOf)];
  });
  deepStrictEqual(actual, expected);
}

/** The one-call result, once streams have given the same. */
export async function readBothWays(bytes, options) {
  await expectSameAsOneCall(bytes, inChunks(bytes, bytes.length < 5000 ? 3 : 4099), undefined, options);
  await expectSameAsOneCall(bytes, new Blob([bytes]), ["sampleBlocks", "samples"], options);
  return parseWav(bytes, options);
}
