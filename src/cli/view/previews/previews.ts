import { type Format, type Parsed, ParseError } from "../../../index.js";
import { type Html, leftOut } from "../html.js";
import { bmp } from "./bmp.js";
import { dns } from "./dns.js";
import { ihex } from "./ihex.js";
import { labview } from "./labview.js";
import { pe } from "./pe.js";
import { stl } from "./stl.js";
import { tar } from "./tar.js";
import { wav } from "./wav.js";

export interface PreviewOptions {
  readonly channels: number | undefined;
}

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
