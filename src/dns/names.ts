// Follows compression pointers (RFC 1035, section 4.1.4).
import * as wire from "../../generated/dns.js";
import { present } from "../runtime/operators.js";
import { amend, ParseError } from "../runtime/parse-error.js";
import { Stream } from "../runtime/stream.js";
import { unlessFaulty } from "./unless-faulty.js";
import { labelText } from "./zone-text.js";

const MAX_NAME_BYTES = 255;
const TOO_LONG = `a name is longer than ${MAX_NAME_BYTES} bytes`;

/** The rest of a name, from one of its labels on. */
interface Suffix {
  readonly text: string;
  /** Its length in bytes with no compression. */
  readonly size: number;
  /** Why it cannot be read. Faults are remembered too, or many names could each walk one long bad chain. */
  readonly fault: string | undefined;
}

const ROOT: Suffix = { text: ".", size: 1, fault: undefined };

/** A pointer has 14 bits. */
const REACH = 2 ** 14;
// The suffix at each offset, and the message that it belongs to. Messages share these, which is faster than a Map each;
// an entry that another message has taken is only read again.
const known = /* @__PURE__ */ new Array<Suffix | undefined>(REACH);
const knownBy = /* @__PURE__ */ new Float64Array(REACH);
let messages = 0;

function faulty(fault: string): Suffix {
  return { text: "", size: Infinity, fault };
}

/** The offset of a label from the start of the header, which is how pointers count. */
export function placeOf(label: wire.DnsLabel): number {
  return label._textStart - 1;
}

/** An error of the generated readers, in a user's words if it is a check on a name that failed. */
export function reworded(error: ParseError): ParseError {
  if (error.code !== "malformed") return error;
  if (/labels\[\d+\]$/.test(error.field)) return amend(error, { reason: TOO_LONG });
  if (!/labels\[\d+\]\.length$/.test(error.field)) return error;
  return amend(error, { reason: "a label begins with neither a length of up to 63 nor a pointer" });
}

/** The names of one message. Each suffix is remembered by its offset, so no chain of pointers is walked twice. */
export class Names {
  /** The fault of the latest name that `readOrForgive` passed over, until whoever reports it clears it. */
  forgiven: ParseError | undefined = undefined;
  private readonly io: Stream;
  private readonly firstName: number;
  private readonly id = ++messages;

  /** @param header The header of the message, whose stream holds that message alone. */
  constructor(header: wire.DnsHeader) {
    this.io = header._io;
    this.firstName = header.lenHeader;
  }

  /** The whole name, with no last dot. */
  read(name: wire.DnsName): string {
    const { text, fault } = this.prepend(name, this.knownTail(name) ?? this.follow(name));
    if (fault === undefined) return text;
    throw new ParseError("malformed", fault, { offset: this.io.origin + placeOf(name.labels[0]) });
  }

  /** As `read`, for a name that its record can do without. A bad one is empty. */
  readOrForgive(name: wire.DnsName): string {
    try {
      return this.read(name);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.forgiven = error;
      return "";
    }
  }

  /** The labels that lie at a pointer's target, and before `end`. */
  labelsAt(target: number, end?: number): wire.DnsName {
    const io = new Stream(this.io.data.subarray(0, end), this.io.origin);
    io.seek(target);
    return new wire.DnsName(io);
  }

  /** What comes after the labels of `name`, unless its pointer leads to labels that have not been read yet. */
  private knownTail({ labels }: wire.DnsName): Suffix | undefined {
    const last = labels[labels.length - 1];
    const target = last.ofsTarget;
    if (target === undefined) return ROOT;
    // Each jump lands before the labels that it leaves, so every chain ends.
    if (target >= this.firstName && target < placeOf(labels[0]))
      return knownBy[target] === this.id ? known[target] : undefined;
    const { origin } = this.io;
    return faulty(
      `the pointer at offset ${origin + placeOf(last)} leads to offset ${origin + target}, ${this.whyBad(last, target)}`,
    );
  }

  private remember(place: number, suffix: Suffix): void {
    if (place >= REACH) return;
    known[place] = suffix;
    knownBy[place] = this.id;
  }

  private whyBad(pointer: wire.DnsLabel, target: number): string {
    if (target < this.firstName) return "inside the header";
    if (target <= placeOf(pointer)) return "inside its own name, which makes a loop";
    return target < this.io.size
      ? "and only an earlier name is allowed, to rule out a loop"
      : "past the end of the message";
  }

  /** What comes after the labels of `name`, by reading each stop of its chain. A chain is too long for recursion. */
  private follow(name: wire.DnsName): Suffix {
    const stops: wire.DnsName[] = [];
    let suffix: Suffix | undefined;
    for (let stop = name; !suffix;) {
      const target = present(stop.labels.at(-1)?.ofsTarget, "ofsTarget");
      const end = placeOf(stop.labels[0]);
      const next = unlessFaulty(() => this.labelsAt(target, end));
      if (next) {
        stops.push((stop = next));
        suffix = this.knownTail(next);
      } else suffix = faulty(`a pointer leads to offset ${this.io.origin + target}, where there is no name`);
    }
    return stops.reduceRight((tail, stop) => {
      const whole = this.prepend(stop, tail);
      this.remember(placeOf(stop.labels[0]), whole);
      return whole;
    }, suffix);
  }

  private prepend({ labels }: wire.DnsName, tail: Suffix): Suffix {
    if (tail.fault !== undefined) return tail;
    let suffix = tail;
    for (let i = labels.length - 2; i >= 0; i--) {
      const label = labels[i];
      const size = suffix.size + 1 + label.length;
      if (size > MAX_NAME_BYTES) return faulty(TOO_LONG);
      const text = labelText(this.io.data, label._textStart, label._textEnd, suffix !== ROOT);
      suffix = { text: suffix === ROOT ? text : text + suffix.text, size, fault: undefined };
      this.remember(placeOf(label), suffix);
    }
    return suffix;
  }
}
