import { chunk, fmt, riff } from "../../samples/wav/riff.js";
import { contender, digestOf, floor, type Job, library, peer, random } from "../job.js";

const RATE = 44_100;
const FRAMES = 180 * RATE;

/** A tone in each channel, over noise. */
function recording(bits: number): Uint8Array {
  const next = random(bits);
  const width = bits / 8;
  const bytes = Buffer.alloc(FRAMES * 2 * width);
  for (let i = 0; i < FRAMES * 2; i++) {
    const value = 0.7 * Math.sin((i >> 1) * (i & 1 ? 0.047 : 0.063)) + 0.4 * (next() - 0.5);
    bytes.writeIntLE(Math.round(value * 2 ** (bits - 1)), i * width, width);
  }
  return riff(fmt({ channels: 2, rate: RATE, bits }), chunk("data", bytes));
}

/**
 * The peers divide a positive sample by 2^(bits − 1) − 1, and unbyte by 2^(bits − 1). So the digest is of the integers
 * that each one's floats stand for under its own divisor, which a 32-bit float holds closely enough to get back.
 */
function integerDigest(planes: Float32Array[], fullScale: number, positiveScale: number): string {
  const restore = (value: number): number => Math.round(value * (value < 0 ? fullScale : positiveScale));
  return digestOf(...planes.map((plane) => new Int32Array(plane.length).map((_, i) => restore(plane[i]))));
}

type Decode = (input: Buffer) => { channelData: Float32Array[] };

function job(bits: number): Job {
  const fullScale = 2 ** (bits - 1);
  const peerDigest = ({ channelData }: ReturnType<Decode>): string =>
    integerDigest(channelData, fullScale, fullScale - 1);
  return {
    name: `WAV ${bits}-bit, 3 minutes of stereo`,
    target: 3,
    input: () => recording(bits),
    outputBytes: FRAMES * 2 * 4,
    contenders: {
      async unbyte() {
        const { parseWav } = await library();
        return contender(
          (input) => parseWav(input).toFloat32(),
          (planes) => integerDigest(planes, fullScale, fullScale),
        );
      },
      async "node-wav"() {
        return contender((await peer<{ default: { decode: Decode } }>("node-wav")).default.decode, peerDigest);
      },
      async "wav-decoder"() {
        const { decode } = (await peer<{ default: { decode: { sync: Decode } } }>("wav-decoder")).default;
        return contender((input) => decode.sync(input), peerDigest);
      },
      floor: floor(FRAMES * 4, FRAMES * 4),
    },
  };
}

export const jobs: Job[] = [job(16), job(24)];
