import { listNames, messagesOf } from "../../dns/internal.js";
import type { DnsMessage } from "../../index.js";
import { hex } from "../../runtime/text.js";
import type { Content, Previewer } from "../preview/preview.js";
import { pagedTable } from "../preview/rows.js";
import { isTcpStream } from "./fields.js";

const MOST_POINTERS = 8;

type Name = ReturnType<typeof listNames>[number];

function* namesOf(messages: Iterable<DnsMessage>): Generator<[message: number, name: Name]> {
  let number = 0;
  for (const message of messages) {
    number++;
    for (const name of listNames(message)) yield [number, name];
  }
}

function cellsOf({ field, offset, name = "", pointers }: Name): Content[] {
  const link = (to: number): Content => ({ text: hex(to), offset: to });
  const shown = pointers
    .slice(0, MOST_POINTERS)
    .map((pointer): Content => [link(pointer.offset), " → ", link(pointer.target), ` ${pointer.suffix ?? ""}`]);
  const more = pointers.length > shown.length ? [[`and ${pointers.length - shown.length} more`]] : [];
  return [{ text: field, offset }, name, [...shown, ...more]];
}

/** Each name, with where each of its compression pointers leads. */
export const preview: Previewer = async (input) => {
  const { bytes } = await input.content();
  const only = isTcpStream(bytes, input.options) ? undefined : [await input.parse("dns")];
  const headings = [...(only ? [] : ["Message"]), "Field", "Name", "Pointers"];
  const table = await pagedTable(
    { headings },
    () => namesOf(only ?? messagesOf(bytes, input.options)),
    ([number, name]) => [...(only ? [] : [String(number)]), ...cellsOf(name)],
  );
  return { parts: [table] };
};
