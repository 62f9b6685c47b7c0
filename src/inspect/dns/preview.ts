import { listNames } from "../../dns/internal.js";
import type { DnsMessage } from "../../index.js";
import { hex } from "../../runtime/text.js";
import { type Html, htmlTable, jumpTo, markup } from "../preview/html.js";

const MOST_POINTERS = 8;

/** Each name, with where each of its compression pointers leads. */
export function dns(message: DnsMessage): Html {
  return htmlTable(["Field", "Name", "Pointers"], listNames(message), ({ field, offset, name, pointers }) => {
    const shown = pointers
      .slice(0, MOST_POINTERS)
      .map(
        (pointer) =>
          markup`<div>${jumpTo(pointer.offset, hex(pointer.offset))} → ${jumpTo(pointer.target, hex(pointer.target))} ${pointer.suffix}</div>`,
      );
    return [
      jumpTo(offset, field),
      name,
      [shown, pointers.length > shown.length && `and ${pointers.length - shown.length} more`],
    ];
  });
}
