import * as wire from "../../generated/dns.js";
import type { Reading } from "../reading/reading.js";
import { plural } from "../reading/text.js";
import { Stream } from "../runtime/stream.js";
import { MAX_MESSAGE_BYTES, readEntries, unframe } from "./entries.js";
import { DnsMessage } from "./message.js";
import { Sections } from "./sections.js";

export type Framing = "udp" | "tcp";

/** Takes the bytes for a message, whatever else they may be. */
export function readMessage(bytes: Uint8Array, framing: Framing, reading: Reading): DnsMessage {
  const input = new Stream(bytes);
  const io = framing === "tcp" ? unframe(input) : input;
  const entries = readEntries(io, reading);
  const message = new DnsMessage(entries, new Sections(entries, reading), reading.warnings);
  if (io.pos > MAX_MESSAGE_BYTES)
    reading.warn("malformed", `the message is longer than the ${MAX_MESSAGE_BYTES} bytes allowed`, MAX_MESSAGE_BYTES);
  if (io.remaining > 0 && entries instanceof wire.Dns)
    reading.warn("malformed", `the message has ${plural(io.remaining, "byte")} after its last entry`, io.offset);
  if (input !== io && input.remaining > 0) {
    const reason = `the stream has ${plural(input.remaining, "byte")} after its first message`;
    reading.warn("malformed", reason, input.offset);
  }
  return message;
}
