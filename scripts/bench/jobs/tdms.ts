import { scales, segment, type TdmsObject } from "../../samples/tdms/layout.js";
import { contender, digestOf, type Job, library, random } from "../job.js";

const CHANNELS = 8;
const paths = Array.from({ length: CHANNELS }, (_, i) => `/'Run'/'ai${i}'`);

function noise(count: number): Uint8Array {
  return new Uint8Array(Float64Array.from({ length: count }, random(1)).buffer);
}

/** Only the first segment has metadata, as when each write is like the one before. */
export function steady(writes: number, count: number): Uint8Array {
  const data = noise(CHANNELS * count);
  const channels = paths.map((path) => ({ path, index: { code: 10, count } }));
  return Buffer.concat([segment(channels, { data }), ...new Array<Buffer>(writes - 1).fill(segment([], { data }))]);
}

/** Each write is of another length, and so states its channels again. */
export function fragmented(writes: number): Uint8Array {
  const next = random(2);
  const kinds = [1, 2, 3, 4].map((count) => {
    const channels = paths.map((path) => ({ path, index: { code: 10, count } }));
    return segment(channels, { data: noise(CHANNELS * count) });
  });
  return Buffer.concat(Array.from({ length: writes }, () => kinds[Math.floor(next() * kinds.length)]));
}

function daqmx(chunks: number, count: number): Uint8Array {
  const channels = paths.map((path, i): TdmsObject => ({
    path,
    index: { count, scalers: [[3, 0, 2 * i, 0]], widths: [2 * CHANNELS] },
    properties: scales([["Linear", { Slope: 3e-4, Y_Intercept: 1e-3 }]], 1),
  }));
  return segment(channels, { data: noise((chunks * count * CHANNELS) / 4) });
}

const shared = {
  native: "npTDMS",
  contenders: {
    async unbyte() {
      const { parseTdms } = await library();
      return contender(
        (input) => parseTdms(input).groups[0].channels.map((channel) => channel.values() as Float64Array),
        (channels) => digestOf(...channels),
      );
    },
  },
} as const;

export const jobs: Job[] = [
  { name: "TDMS, 128 MB in 200 segments", input: () => steady(200, 10_000), outputBytes: 128e6, ...shared },
  { name: "TDMS, 32 MB of scaled DAQmx data", input: () => daqmx(200, 10_000), outputBytes: 128e6, ...shared },
  { name: "TDMS, 100,000 segments that are alike", input: () => steady(100_000, 1), ...shared },
  { name: "TDMS, 100,000 segments with metadata", input: () => fragmented(100_000), ...shared },
];
