import { type Format, type Parsed, ParseError } from "../../index.js";
import { bmp } from "../bmp/preview.js";
import { dns } from "../dns/preview.js";
import { ihex } from "../ihex/preview.js";
import { labview } from "../labview/preview.js";
import { pe } from "../pe/preview.js";
import { stl } from "../stl/preview.js";
import { tar } from "../tar/preview.js";
import { wav } from "../wav/preview.js";
import { type Html, leftOut } from "./html.js";
import type { PreviewOptions } from "./options.js";

type Preview<Result> = (result: Result, options: PreviewOptions) => Html;

const PREVIEWS: { [F in Format]?: Preview<Parsed<F>> } = { bmp, pe, tar, wav, ihex, labview, stl, dns };

export function previewOf(result: Parsed, options: PreviewOptions): Html | undefined {
  try {
    return (PREVIEWS[result.format] as Preview<Parsed> | undefined)?.(result, options);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return leftOut(`There is no preview: ${error.message}.`);
  }
}
