import { type Format, ParseError } from "../../index.js";
import type { InputFile } from "../input.js";
import { unknown } from "../labview/preview.js";
import type { Presenter } from "../presentation.js";
import { PRESENTATIONS } from "../presentations.js";
import { note, type Preview, type PreviewRequest } from "./preview.js";

/** @param format Undefined for a file that was not recognized. */
export function presenterFor(format: Format | undefined): Presenter {
  return format ? (PRESENTATIONS[format] ?? {}) : { preview: unknown };
}

export async function previewOf(input: InputFile, { preview }: Presenter, request: PreviewRequest): Promise<Preview> {
  try {
    return (await preview?.(input, request)) ?? { parts: [] };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { parts: [note(`There is no preview: ${error.reason}.`)] };
  }
}
