import { badOption } from "../reading/reading.js";
import { type TextOptions, TextReading } from "../reading/text-reading.js";

export interface TarOptions extends TextOptions {
  /** Reads on past blocks of zeros, as `tar -i` does, for archives that were joined with `cat`. */
  readonly ignoreZeros?: boolean | undefined;
}

export class TarReading extends TextReading {
  readonly ignoreZeros: boolean;

  constructor(options: TarOptions | undefined) {
    super("tar", options);
    this.ignoreZeros = options?.ignoreZeros ?? false;
    if (typeof this.ignoreZeros !== "boolean") throw badOption("ignoreZeros must be true or false");
  }

  /** A name, which lies in the header or member at `offset`. */
  name(bytes: Uint8Array, offset: number): string {
    return this.text(bytes, 0, bytes.length, offset);
  }
}
