import { SourceWindow } from "../../runtime/source.js";
import { LONG_BYTES, SHOWN_BYTES } from "../../runtime/trace.js";

/** A large file whose fields are traced. The dump shows only the start of a long run of bytes, so it need read no more. */
export class Skimmed extends SourceWindow {
  /** Set once the facade has had all that it needs. */
  skims = false;

  override subarray(start = 0, end = this.size): Uint8Array<ArrayBuffer> {
    return super.subarray(start, this.skims && end - start > LONG_BYTES ? start + SHOWN_BYTES : end);
  }
}
