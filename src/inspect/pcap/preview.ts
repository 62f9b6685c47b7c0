import { type PcapMessage, streamPcap } from "../../index.js";
import { offsetOf } from "../../dns/internal.js";
import { endpointText } from "../../pcap/internal.js";
import { type Content, note, type Previewer } from "../preview/preview.js";
import { FIRST_ROWS, Listing } from "../preview/rows.js";
import { recordsText, timeText } from "./words.js";

const MOST_ANSWERS = 4;
const HEADINGS = ["Packet", "Time (UTC)", "From", "To", "Kind", "Question", "Answers"];

function cellsOf(found: PcapMessage): Content[] {
  const { packet, transport, source, destination, message } = found;
  const { flags, opcode, rcode, questions } = message;
  return [
    { text: String(packet), offset: offsetOf(message) },
    timeText(found).replace("T", " ").replace("Z", ""),
    endpointText(source),
    endpointText(destination),
    `${transport} ${flags.qr ? rcode : opcode.toLowerCase()}`,
    questions.map(({ name, type }) => `${name} ${type}`).join(", "),
    recordsText(message, MOST_ANSWERS),
  ];
}

export const preview: Previewer = async (input, { soFar }) => {
  // A message holds on to the bytes around it, and its cells do not.
  async function* rows(): AsyncGenerator<Content[]> {
    for await (const found of input.track(streamPcap(input.source(), input.options))) yield cellsOf(found);
  }
  const listing = new Listing({ headings: HEADINGS, align: "r" }, rows, (cells) => cells);
  soFar?.(() => ({ parts: [listing.part()] }));
  await listing.reach(FIRST_ROWS);
  if (listing.total > 0) return { parts: [listing.part()] };
  const advice = input.warnings.length > 0 ? "The warnings say what was left out." : "Port adds a port to look at.";
  return { parts: [note(`No DNS message was found. ${advice}`)] };
};
