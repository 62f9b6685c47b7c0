import { chunk, fmt, integers, riff } from "../../samples/wav/riff.js";
import { contender, type Contender, digestOf, floor, type Job, library, peer } from "../job.js";
import { companded, type Encoded, floats, imaAdpcm, msAdpcm, pcm, signal } from "../wav-inputs.js";

const RATE = 44_100;
/** In all channels together: three minutes of stereo. */
const SAMPLES = 360 * RATE;

type Decode = (input: Buffer) => { channelData: Float32Array[] };

const PEERS = {
  "@audio/decode-wav": async () => (await peer<{ default: Decode }>("@audio/decode-wav")).default,
  "node-wav": async () => (await peer<{ default: { decode: Decode } }>("node-wav")).default.decode,
  "wav-decoder": async () => (await peer<{ default: { decode: { sync: Decode } } }>("wav-decoder")).default.decode.sync,
};
type Peer = keyof typeof PEERS;
type Digest = (planes: Float32Array[]) => string;

const ALL_PEERS = Object.keys(PEERS) as Peer[];

/** One decoding path. */
interface Path {
  readonly name: string;
  readonly channels: readonly number[];
  readonly peers: readonly Peer[];
  readonly target?: number;
  encode(samples: Float32Array, channels: number): Encoded;
  readonly digest: Digest;
  /** For the peers' results, if they are not meant to equal ours bit for bit. */
  readonly peerDigest?: Digest;
}

const exactDigest: Digest = (planes) => digestOf(...planes);

/**
 * The peers divide a positive sample by 2^(bits − 1) − 1, and unbyte by 2^(bits − 1). So the digest is of the integers
 * that each one's floats stand for under its own divisor, which a 32-bit float holds closely enough to get back.
 */
function integerDigest(fullScale: number, positiveScale: number): Digest {
  const restore = (value: number): number => Math.round(value * (value < 0 ? fullScale : positiveScale));
  return (planes) => digestOf(...planes.map((plane) => new Int32Array(plane.length).map((_, i) => restore(plane[i]))));
}

/** For results that differ by rounding: their size, and that no sample is further than `tolerance` from the signal. */
function nearSignal(tolerance: number): Digest {
  return (planes) => {
    const samples = signal(SAMPLES, planes.length);
    planes.forEach((plane, channel) => {
      const wrong = plane.findIndex(
        (value, i) => !(Math.abs(value - samples[i * planes.length + channel]) <= tolerance),
      );
      if (wrong >= 0) throw new Error(`Frame ${wrong} of channel ${channel} is not near the signal`);
    });
    return planes.map(({ length }) => length).join();
  };
}

function integerPath(bits: number, channels: number[]): Path {
  const fullScale = 2 ** (bits - 1);
  return {
    name: `${bits}-bit`,
    channels,
    peers: ALL_PEERS,
    encode: (samples) => pcm(samples, bits),
    digest: integerDigest(fullScale, fullScale),
    peerDigest: integerDigest(fullScale, fullScale - 1),
  };
}

const common = { peers: ALL_PEERS, digest: exactDigest };
const compressed = { channels: [1, 2], peers: ["@audio/decode-wav"], digest: exactDigest } as const;

const PATHS: readonly Path[] = [
  integerPath(8, [1, 2, 8]),
  integerPath(16, [1, 2, 8]),
  integerPath(24, [1]),
  { ...integerPath(24, [2, 8]), target: 3 },
  // A float holds only 24 of the 32 bits, so the integers cannot be got back.
  { ...common, name: "32-bit", channels: [1, 2, 8], encode: (s) => pcm(s, 32), digest: nearSignal(2 ** -23) },
  { ...common, name: "32-bit float", channels: [1, 2, 8], encode: (samples) => floats(samples) },
  { ...common, name: "64-bit float", channels: [1, 2, 8], encode: (samples) => floats(Float64Array.from(samples)) },
  { ...compressed, name: "µ-law", channels: [1, 2, 8], encode: (samples) => companded(samples, "ulaw") },
  { ...compressed, name: "A-law", encode: (samples) => companded(samples, "alaw") },
  // The peer multiplies where the reference decoder shifts and adds, and drifts from it within each block.
  { ...compressed, name: "IMA ADPCM", channels: [1, 2, 8], encode: imaAdpcm, digest: nearSignal(0.25) },
  { ...compressed, name: "Microsoft ADPCM", encode: msAdpcm },
];

function job(path: Path, channels: number): Job {
  const { digest, peerDigest = digest } = path;
  const peers = path.peers.map((name): [string, () => Promise<Contender>] => [
    name,
    async () => {
      const decode = await PEERS[name]();
      return contender((input) => decode(input).channelData, peerDigest);
    },
  ]);
  return {
    name: `WAV ${path.name}, ${["mono", "stereo"][channels - 1] ?? `${channels} channels`}`,
    target: path.target ?? 1.5,
    native: "libsndfile",
    input() {
      const { format, extension = "", bytes } = path.encode(signal(SAMPLES, channels), channels);
      // Floats have a `fact` chunk. It also puts the samples at a multiple of 8, which two peers need for doubles.
      const fact = format.tag === 3 ? chunk("fact", integers(4, SAMPLES / channels)) : "";
      return riff(fmt({ ...format, channels, rate: RATE }, extension), fact, chunk("data", bytes));
    },
    outputBytes: SAMPLES * 4,
    contenders: {
      async unbyte() {
        const { parseWav } = await library();
        return contender((input) => parseWav(input).toFloat32(), digest);
      },
      async into() {
        const { parseWav } = await library();
        let into: Float32Array[] | undefined;
        return contender((input) => {
          const audio = parseWav(input);
          into ??= Array.from({ length: channels }, () => new Float32Array(audio.frames));
          return audio.toFloat32({ into });
        }, digest);
      },
      ...Object.fromEntries(peers),
      floor: floor(...Array<number>(channels).fill((SAMPLES / channels) * 4)),
    },
  };
}

export const jobs: Job[] = PATHS.flatMap((path) => path.channels.map((channels) => job(path, channels)));
