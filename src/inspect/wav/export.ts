import type { WavSamples, WavStream } from "../../index.js";
import { arrayFor, widthOf } from "../../wav/internal.js";
import { bytesOf } from "../export/bytes.js";
import { csvNumber, writeHeader, writeRows } from "../export/csv.js";
import type { Exporter } from "../export/exporter.js";
import { dtypeOf, npyHeader } from "../export/npy.js";
import type { InputFile } from "../input.js";
import { pack, plainHeader } from "./plain.js";
import { interleave, openWav } from "./source.js";

/** Hands on each block with the number of its first frame, and returns how many frames there were. */
async function eachBlock(
  audio: WavStream,
  write: (planes: WavSamples[], first: number) => Promise<void>,
): Promise<number> {
  let frames = 0;
  for await (const planes of audio.sampleBlocks()) {
    await write(planes, frames);
    frames += planes[0].length;
  }
  return frames;
}

/** ADPCM grows most, to four times its size. The margin is for headers. */
function mayPass4GiB({ size, large, head }: InputFile): boolean {
  return large && (size === undefined || head.compression !== undefined || size * 4 > 2 ** 32 - 2 ** 10);
}

export const wav: Exporter = {
  csv: {
    async write(input, sink) {
      const audio = await openWav(input);
      await writeHeader(sink, ["time", ...Array.from({ length: audio.channels }, (_, i) => `ch${i + 1}`)]);
      await eachBlock(audio, (planes, first) =>
        writeRows(sink, planes[0].length, (i) => {
          let row = csvNumber((first + i) / audio.sampleRate);
          for (const plane of planes) row += `,${csvNumber(plane[i])}`;
          return row;
        }),
      );
    },
  },
  npy: {
    rewritesStart: true,
    async write(input, sink) {
      const audio = await openWav(input);
      const dtype = dtypeOf(new (arrayFor(audio.encoding, widthOf(audio.encoding, audio.bitsPerSample)))(0));
      await sink.write(npyHeader(dtype, [0, audio.channels]));
      const frames = await eachBlock(audio, (planes) => sink.write(bytesOf(interleave(planes))));
      await sink.rewriteStart(npyHeader(dtype, [frames, audio.channels]));
    },
  },
  wav: {
    rewritesStart: true,
    async write(input, sink) {
      const audio = await openWav(input);
      const { channels, sampleRate } = audio;
      const width = widthOf(audio.encoding, audio.bitsPerSample);
      const format = { float: audio.encoding === "float", channels, sampleRate, width };
      const roomy = mayPass4GiB(input);
      await sink.write(plainHeader(format, 0, roomy));
      const frames = await eachBlock(audio, (planes) => sink.write(pack(interleave(planes), width)));
      if ((frames * channels * width) % 2 === 1) await sink.write(Uint8Array.of(0));
      await sink.rewriteStart(plainHeader(format, frames, roomy));
    },
  },
};
