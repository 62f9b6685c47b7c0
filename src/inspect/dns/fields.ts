import { isStream, messagesOf, wireBytes } from "../../dns/internal.js";
import type { DnsMessage, ParseOptions } from "../../index.js";

/** The messages of a TCP stream, of which `parse` reads only the first; or nothing, if the input is no such stream. */
export function streamMessages(bytes: Uint8Array, options: ParseOptions): Iterable<DnsMessage> | undefined {
  const framed = options.framing ? options.framing === "tcp" : isStream(wireBytes(bytes));
  return framed && bytes.length > 0 ? messagesOf(bytes, options) : undefined;
}
