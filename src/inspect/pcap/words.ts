// The parts of a found message as text, for the listing and the CSV.
import type { DnsMessage, DnsRecord, PcapMessage } from "../../index.js";

/** Making the text of a date is slow, and messages in a row mostly share their second. */
let latest = { second: NaN, text: "" };

/** ISO 8601 in UTC, to the microsecond, or to the nanosecond if that tells more. */
export function timeText({ time, nanoseconds }: PcapMessage): string {
  const second = Math.floor(time.getTime() / 1000);
  if (second !== latest.second) latest = { second, text: time.toISOString().slice(0, -"000Z".length) };
  const [fraction, digits] = nanoseconds % 1000 === 0 ? [nanoseconds / 1000, 6] : [nanoseconds, 9];
  return `${latest.text}${String(fraction).padStart(digits, "0")}Z`;
}

function answerText(record: DnsRecord): string {
  // An address or a name is its own text, but for a last dot.
  const text = typeof record.data === "string" ? record.data : record.text;
  return text ? `${record.type} ${text}` : record.type;
}

/** "CNAME a.example.com, A 192.0.2.1", with no more than `most` spelled out. */
export function answersText({ answers }: DnsMessage, most = Infinity): string {
  let text = "";
  for (let i = 0; i < answers.length && i < most; i++) text += (i > 0 ? ", " : "") + answerText(answers[i]);
  return answers.length > most ? `${text}, and ${answers.length - most} more` : text;
}
