import type { BmpImage } from "../../index.js";
import { FileError } from "../errors.js";
import type { Exporter } from "../export/exporter.js";

async function toPng(image: BmpImage): Promise<Uint8Array> {
  const { width, height, compression, embedded } = image;
  if (compression === "jpeg")
    throw new FileError(
      "the pixels are an embedded JPEG, which is not decoded; --to bin writes that JPEG file as it is",
    );
  if (embedded) return embedded;
  // Loaded only here, so that no other export waits for the encoder.
  const { encodePng } = await import("../export/png.js");
  return encodePng(width, height, image.toRgba());
}

export const bmp: Exporter = {
  png: {
    async write(input, sink) {
      const image = await input.parse("bmp");
      await sink.write(await toPng(image));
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
