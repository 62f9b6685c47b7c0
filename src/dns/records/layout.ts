import type * as wire from "../../../generated/dns.js";
import { decodeText, plural } from "../../reading/text.js";
import type { Reader } from "../../runtime/faults.js";
import { ParseError } from "../../runtime/parse-error.js";
import type { Names } from "../names.js";

/** The meaning of one RDATA layout of the description. */
export interface Layout<Body extends Reader = Reader, Data = unknown> {
  readonly reader: new (...args: never[]) => Body;
  data(body: Body, names: Names): Data;
  /** The words of its zone-file text, if it has one. Strings come from `body`, since `data` does not tell their encoding. */
  words(data: Data, body: Body): readonly (string | number)[] | undefined;
}

export function layout<Body extends Reader, Data>(
  reader: Layout<Body, Data>["reader"],
  data: Layout<Body, Data>["data"],
  words: Layout<Body, Data>["words"],
): Layout<Body, Data> {
  return { reader, data, words };
}

export function stringOf({ _io, _textStart, _textEnd }: wire.DnsCharacterString): string {
  return decodeText(_io.data, _textStart, _textEnd);
}

/** Refuses a structure that is shorter than the length stated for it. */
export function checkFilled({ _io }: Reader): void {
  if (_io.remaining === 0) return;
  const reason = `its stated length leaves ${plural(_io.remaining, "byte")} over`;
  throw new ParseError("malformed", reason, { offset: _io.offset });
}
