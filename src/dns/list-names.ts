// Every name of a message with where its pointers lead, for the viewer page.
import * as wire from "../../generated/dns.js";
import { DnsMessage } from "./message.js";
import { Names, placeOf } from "./names.js";
import { unlessFaulty } from "./unless-faulty.js";

/** Offsets are from the start of the input, so a TCP prefix counts. */
interface ListedPointer {
  readonly offset: number;
  readonly target: number;
  /** The rest of the name, as found at `target`; undefined if the pointer is bad. */
  readonly suffix: string | undefined;
}

export interface ListedName {
  /** Its path in the generated reader, such as `answers[0].rdata.body.exchange`. */
  readonly field: string;
  readonly offset: number;
  /** How many bytes it takes at `offset`, its own pointer included. */
  readonly size: number;
  /** Undefined if it cannot be read. */
  readonly name: string | undefined;
  /** Its own pointer, then the one at that pointer's target, and so on. Of a bad name, only its own. */
  readonly pointers: readonly ListedPointer[];
}

/** As many as a name can have labels. Only pointers to pointers make a chain longer, and its rest is left out. */
const MOST_POINTERS = 127;

/** What lies at the target of a pointer. */
interface Stop {
  readonly suffix: string;
  readonly last: wire.DnsLabel | undefined;
}

function* namesIn(message: DnsMessage): Generator<[field: string, name: wire.DnsName]> {
  const entries = DnsMessage.entriesOf(message);
  for (const section of ["questions", "answers", "authorities", "additionals"] as const) {
    for (const [index, entry] of entries[section].entries()) {
      yield [`${section}[${index}].name`, entry.name];
      const body = "rdata" in entry && unlessFaulty(() => entry.rdata.body);
      for (const [key, member] of Object.entries(body || {})) {
        if (member instanceof wire.DnsName) yield [`${section}[${index}].rdata.body.${key}`, member];
      }
    }
  }
}

/** Where its first byte lies in the file. */
export function offsetOf(message: DnsMessage): number {
  return DnsMessage.entriesOf(message).header._io.origin;
}

/** The names in the order of the file. Those in data that does not fit its layout are left out. */
export function listNames(message: DnsMessage): ListedName[] {
  const { header } = DnsMessage.entriesOf(message);
  const { origin } = header._io;
  const names = new Names(header);
  const stops = new Map<number, Stop>();

  function pointersOf({ labels }: wire.DnsName, sound: boolean): ListedPointer[] {
    const pointers: ListedPointer[] = [];
    for (let last = labels.at(-1); last?.ofsTarget !== undefined && pointers.length < MOST_POINTERS;) {
      const [offset, target] = [origin + placeOf(last), origin + last.ofsTarget];
      if (!sound) return [{ offset, target, suffix: undefined }];
      const stop = stops.get(target) ?? stopAt(last.ofsTarget);
      pointers.push({ offset, target, suffix: stop.suffix });
      last = stop.last;
    }
    return pointers;
  }

  function stopAt(target: number): Stop {
    const found = names.labelsAt(target);
    const stop = { suffix: names.read(found), last: found.labels.at(-1) };
    stops.set(origin + target, stop);
    return stop;
  }

  return Array.from(namesIn(message), ([field, stored]) => {
    const name = unlessFaulty(() => names.read(stored));
    const size = stored.labels.reduce((sum, label) => sum + (label.isPointer ? 2 : 1 + label.length), 0);
    const offset = origin + placeOf(stored.labels[0]);
    return { field, offset, size, name, pointers: pointersOf(stored, name !== undefined) };
  });
}
