// With no signature to go by, a message is known by its structure.
import * as wire from "../../generated/dns.js";
import type { Fit } from "../reading/format.js";
import { Reading } from "../reading/reading.js";
import { Stream } from "../runtime/stream.js";
import { MAX_MESSAGE_BYTES, unframe } from "./entries.js";
import type { DnsMessage } from "./message.js";
import { className, opcodeName, typeName } from "./mnemonics.js";
import { type Framing, readMessage } from "./read.js";
import { unlessFaulty } from "./unless-faulty.js";

/** Multicast DNS asks many questions at once, but no more than this fit in a packet. */
const MOST_QUESTIONS = 255;

function opening(io: Stream): boolean {
  const { opcode, numQuestions, numAnswers, numAuthorities, numAdditionals } = new wire.DnsHeader(io);
  if (opcodeName(opcode).startsWith("OPCODE") || numQuestions > MOST_QUESTIONS) return false;
  if (numQuestions + numAnswers + numAuthorities + numAdditionals === 0) return false;
  // A record begins as a question does.
  const { name, type, rrClass } = new wire.DnsQuestion(io);
  // The root is a single zero, which too many other files have at this place.
  if (name.labels.length === 1 && numQuestions !== 1) return false;
  return !typeName(type).startsWith("TYPE") && !className(rrClass).startsWith("CLASS");
}

/** Whether there is a sensible header, then a name with a known type and class. What follows may be damaged. */
export function opensAsMessage(bytes: Uint8Array, framing: Framing): boolean {
  const io = new Stream(bytes);
  return unlessFaulty(() => opening(framing === "tcp" ? unframe(io) : io)) === true;
}

function soundMessage(bytes: Uint8Array, framing: Framing): DnsMessage | undefined {
  return unlessFaulty(() => readMessage(bytes, framing, new Reading("dns", { strict: true })));
}

export function fitDns(bytes: Uint8Array): Fit {
  if (bytes.length > MAX_MESSAGE_BYTES) return "no";
  const sound = soundMessage(bytes, "udp");
  if (!sound) {
    // One with a TCP prefix is claimed too, so that the error can say which option it needs.
    const framed = opensAsMessage(bytes, "tcp") && soundMessage(bytes, "tcp");
    return framed || opensAsMessage(bytes, "udp") ? "likely" : "no";
  }
  const { questions, answers, authorities, additionals, edns, flags, opcode } = sound;
  if (edns || [questions, answers, authorities, additionals].some(({ length }) => length > 0)) return "certain";
  // A bare header is any four bytes and eight zeros. Servers send one to refuse a query.
  return (flags.qr || flags.rd) && !flags.z && !opcode.startsWith("OPCODE") ? "likely" : "if-named";
}
