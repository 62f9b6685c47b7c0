import { type PcapMessage, streamPcap } from "../../index.js";
import { endpointText } from "../../pcap/internal.js";
import { note, type Previewer } from "../preview/preview.js";
import { pageOf } from "../preview/rows.js";
import { answersText, timeText } from "./words.js";

const MOST_ANSWERS = 4;
const HEADINGS = ["Packet", "Time (UTC)", "From", "To", "Kind", "Question", "Answers"];

function cellsOf(found: PcapMessage): string[] {
  const { packet, transport, source, destination, message } = found;
  const { flags, opcode, rcode, questions } = message;
  return [
    String(packet),
    timeText(found).replace("T", " ").replace("Z", ""),
    endpointText(source),
    endpointText(destination),
    `${transport} ${flags.qr ? rcode : opcode.toLowerCase()}`,
    questions.map(({ name, type }) => `${name} ${type}`).join(", "),
    answersText(message, MOST_ANSWERS),
  ];
}

export const pcap: Previewer = async (input, { first }) => {
  const { items, page } = await pageOf(streamPcap(input.chunks(), input.options), first);
  if (items.length === 0) return { parts: [note("No DNS message was found. Port adds a port to look at.")] };
  return { parts: [{ kind: "table", headings: HEADINGS, rows: items.map(cellsOf), align: "r", page }] };
};
