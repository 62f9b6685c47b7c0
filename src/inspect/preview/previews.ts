import { type Format, ParseError } from "../../index.js";
import { bmp } from "../bmp/preview.js";
import { dns } from "../dns/preview.js";
import { ihex } from "../ihex/preview.js";
import type { InputFile } from "../input.js";
import { labview, unknown } from "../labview/preview.js";
import { pcap } from "../pcap/preview.js";
import { pe } from "../pe/preview.js";
import { stl } from "../stl/preview.js";
import { tar } from "../tar/preview.js";
import { wav } from "../wav/preview.js";
import { note, type Preview, type Previewer, type PreviewRequest } from "./preview.js";

const PREVIEWS: { [F in Format]?: Previewer } = { bmp, pe, tar, wav, ihex, labview, stl, dns, pcap };

/** @param format Undefined for a file that was not recognized. */
export async function previewOf(
  input: InputFile,
  format: Format | undefined,
  request: PreviewRequest,
): Promise<Preview> {
  try {
    return (await (format ? PREVIEWS[format] : unknown)?.(input, request)) ?? { parts: [] };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { parts: [note(`There is no preview: ${error.reason}.`)] };
  }
}
