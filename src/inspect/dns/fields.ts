// The fields of a TCP stream, of which `parse` reads only the first message.
import { isStream, messagesOf, unlessFaulty, wireBytes } from "../../dns/internal.js";
import type { ParseOptions, Warning } from "../../index.js";
import { type Content, settle } from "../../reading/compression/content.js";
import { Reading } from "../../reading/reading.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { FieldRecorder } from "../fields/recorder.js";

export function isTcpStream(bytes: Uint8Array, { framing }: ParseOptions): boolean {
  if (framing) return framing === "tcp" && bytes.length > 0;
  return unlessFaulty(() => isStream(wireBytes(bytes))) ?? false;
}

/** Reads each message of a TCP stream. Damage after the first ends the stream with a warning, as in the summary. */
export function readMessages(content: Content, options: ParseOptions, recorder: FieldRecorder): Warning[] {
  const reading = new Reading("dns", options);
  settle(content, reading);
  let count = 0;
  try {
    for (const message of messagesOf(content.bytes, options)) {
      for (const { code, message: text, offset } of message.warnings) reading.warn(code, text, offset);
      recorder.attempt(() => message.raw);
      count++;
    }
  } catch (error) {
    if (!(error instanceof ParseError) || count === 0 || reading.strict) throw error;
    reading.warn(error.code, `the stream cannot be read past message ${count}: ${error.reason}`, error.offset);
  }
  return reading.warnings;
}
