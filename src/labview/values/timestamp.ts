import { type Json, toJson } from "../../reading/json.js";

/** Seconds from LabVIEW's epoch, 1904, to that of Unix. */
const UNIX_EPOCH = 2082844800n;

/** A LabVIEW timestamp, with all of its 128 bits. */
export class LabviewTimestamp {
  /** The nearest number, which for a date of our time is good to about a microsecond. */
  readonly secondsSince1904: number;
  /** Whole seconds since 1904-01-01 00:00 UTC. */
  readonly seconds: bigint;
  /** The rest, in units of 2^-64 s. */
  readonly fraction: bigint;

  /** @internal */
  constructor(seconds: bigint, fraction: bigint) {
    this.secondsSince1904 = Number((seconds << 64n) + fraction) / 2 ** 64;
    this.seconds = seconds;
    this.fraction = fraction;
  }

  /** Rounded, since LabVIEW stores 0.1 s as the binary fraction just below it. */
  static #unixTime({ seconds, fraction }: LabviewTimestamp, ticksPerSecond: bigint): bigint {
    return (seconds - UNIX_EPOCH) * ticksPerSecond + ((fraction * ticksPerSecond + (1n << 63n)) >> 64n);
  }

  /** To the nearest millisecond. The date is invalid if it lies beyond the range of `Date`. */
  toDate(): Date {
    return new Date(Number(LabviewTimestamp.#unixTime(this, 1000n)));
  }

  /** ISO 8601 in UTC, to the nearest nanosecond; beyond the range of `Date`, the seconds since 1904. */
  toString(): string {
    const time = LabviewTimestamp.#unixTime(this, 10n ** 9n);
    const nanoseconds = ((time % 10n ** 9n) + 10n ** 9n) % 10n ** 9n;
    const date = new Date(Number((time - nanoseconds) / 10n ** 6n));
    if (Number.isNaN(date.getTime())) return String(this.secondsSince1904);
    const decimals = `.${String(nanoseconds).padStart(9, "0")}`.replace(/\.?0*$/, "");
    return date.toISOString().replace(".000", decimals);
  }

  toJSON(): Json {
    const { secondsSince1904, seconds, fraction } = this;
    return toJson({ time: this.toString(), secondsSince1904, seconds, fraction });
  }
}
