import type { BmpImage, BmpRgbaOptions } from "../../index.js";
import { FileError } from "../errors.js";
import type { Exporter } from "../export/exporter.js";

type Chosen = Pick<BmpRgbaOptions, "alpha" | "skipped">;

function checkNoJpeg({ compression }: BmpImage): void {
  if (compression !== "jpeg") return;
  throw new FileError("the pixels are an embedded JPEG, which is not decoded; --to bin writes that JPEG file as it is");
}

async function toPng(image: BmpImage, { alpha, skipped }: Chosen): Promise<Uint8Array> {
  const { width, height, embedded } = image;
  checkNoJpeg(image);
  if (embedded) return embedded;
  // Loaded only here, so that no other export waits for the encoder.
  const { encodePng } = await import("../export/png.js");
  return encodePng(width, height, image.toRgba({ alpha, skipped }));
}

export const exporter: Exporter<Chosen> = {
  png: {
    takes: ["alpha", "skipped"],
    async check(input) {
      const image = await input.parse("bmp");
      checkNoJpeg(image);
      return image.embedded ?? image.toRgba();
    },
    async write(input, sink, chosen) {
      const image = await input.parse("bmp");
      const { bitsPerPixel, masks, compression, embedded } = image;
      if (chosen.alpha && (embedded || (bitsPerPixel < 32 && !masks?.alpha)))
        input.notes.add("--alpha does not apply: these pixels have no fourth byte");
      if (chosen.skipped && !compression.startsWith("rle"))
        input.notes.add("--skipped does not apply: the image is not run-length encoded");
      await sink.write(await toPng(image, chosen));
    },
  },
  bin: {
    async write(input, sink) {
      const { embedded } = await input.parse("bmp");
      if (!embedded) throw new FileError("there is no embedded PNG or JPEG for --to bin to write; use --to png");
      await sink.write(embedded);
    },
  },
};
