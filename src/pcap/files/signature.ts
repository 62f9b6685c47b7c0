import * as wire from "../../../generated/pcap.js";
import { unlessFaulty } from "../../dns/internal.js";
import type { Fit } from "../../reading/format.js";
import { type Whole } from "../../runtime/source.js";
import { Stream } from "../../runtime/stream.js";

const MAGICS: readonly number[] = /* @__PURE__ */ Object.values(wire.PcapMagic);

export function isMagic(word: number): boolean {
  return MAGICS.includes(word);
}

export function signatureOf(bytes: Whole): wire.PcapSignature | undefined {
  const signature = unlessFaulty(() => new wire.PcapSignature(new Stream(bytes)));
  return signature && isMagic(signature.magic) ? signature : undefined;
}

export function fitPcap(bytes: Whole): Fit {
  const signature = signatureOf(bytes);
  if (!signature) return "no";
  const io = new Stream(bytes);
  // The signature of pcapng is two line ends, which text may begin with too.
  if (signature.isNextGeneration) return unlessFaulty(() => new wire.PcapBlockStart(io)) ? "certain" : "no";
  const header = unlessFaulty(() => new wire.PcapFileHeader(io, undefined, undefined, signature.isBigEndian));
  return header?.majorVersion === 2 ? "certain" : "likely";
}
