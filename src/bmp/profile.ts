// What V4 and V5 headers say about colour. None of it is applied to the pixels.
import { type Bmp, BmpColorSpace as Space } from "../../generated/bmp.js";
import type { Reading } from "../reading/reading.js";
import { plural } from "../reading/text.js";

/** `"other"` is any value that Windows does not define; `raw.header.v4` has the number. */
export type BmpColorSpace = "calibrated" | "srgb" | "system" | "embedded-profile" | "linked-profile" | "other";

export function colorSpaceOf({ header: { v4 } }: Bmp): BmpColorSpace | undefined {
  switch (v4?.colorSpace) {
    case undefined:
      return undefined;
    case Space.CALIBRATED_RGB:
      return "calibrated";
    case Space.SRGB:
      return "srgb";
    case Space.SYSTEM_DEFAULT:
      return "system";
    case Space.EMBEDDED_PROFILE:
      return "embedded-profile";
    case Space.LINKED_PROFILE:
      return "linked-profile";
    default:
      return "other";
  }
}

/** A profile that is not where the header says costs only the profile. */
export function checkProfile({ header, hasWholeProfile, ofsHeader, _io }: Bmp, reading: Reading): void {
  if (!header.v5 || !header.hasProfileData || hasWholeProfile) return;
  const { ofsProfile, lenProfile } = header.v5;
  const what = `the colour profile of ${plural(lenProfile, "byte")}`;
  if (ofsProfile < header.lenHeader)
    reading.warn("malformed", `${what} overlaps the header, and is left out`, ofsHeader);
  else reading.warn("truncated", `the file ends before ${what} does, so it is left out`, _io.size);
}
