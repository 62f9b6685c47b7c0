import * as wire from "../../generated/dns.js";
import type { Json } from "../reading/json.js";
import { Hidden } from "../reading/members.js";
import type { Warning } from "../reading/reading.js";
import type { DnsEdns } from "./records/edns.js";
import type { Entries } from "./entries.js";
import { type Dialect, type DnsFlags, flagsOf } from "./flags.js";
import { hexJson } from "./hex-json.js";
import { type DnsOpcode, type DnsRcode, opcodeName, rcodeName } from "./mnemonics.js";
import type { DnsQuestion, DnsRecord } from "./records/record.js";
import type { Sections } from "./sections.js";

/** A DNS query or response. */
export class DnsMessage {
  static readonly #entries = /* @__PURE__ */ new Hidden<Entries>();

  readonly format = "dns" as const;
  readonly id: number;
  readonly flags: DnsFlags;
  readonly opcode: DnsOpcode;
  /** With the extended bits of EDNS. */
  readonly rcode: DnsRcode;
  /** In a dynamic update, the zone. */
  readonly questions: readonly DnsQuestion[];
  /** In a dynamic update, the prerequisites. */
  readonly answers: readonly DnsRecord[];
  /** In a dynamic update, the changes. */
  readonly authorities: readonly DnsRecord[];
  /** Without the OPT record, which is `edns`. */
  readonly additionals: readonly DnsRecord[];
  readonly edns: DnsEdns | undefined;
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(entries: Entries, sections: Sections, warnings: readonly Warning[], dialect: Dialect) {
    const { id, opcode } = entries.header;
    this.id = id;
    this.flags = flagsOf(entries.header, dialect);
    this.opcode = opcodeName(opcode);
    this.rcode = rcodeName(sections.rcode);
    this.questions = sections.questions;
    this.answers = sections.answers;
    this.authorities = sections.authorities;
    this.additionals = sections.additionals;
    this.edns = sections.edns;
    this.warnings = warnings;
    DnsMessage.#entries.set(this, entries);
  }

  /** @internal */
  static entriesOf(message: DnsMessage): Entries {
    return DnsMessage.#entries.of(message);
  }

  /** The generated reader. A message that ends before its last entry has none. */
  get raw(): wire.Dns | undefined {
    const entries = DnsMessage.#entries.of(this);
    return entries instanceof wire.Dns ? entries : undefined;
  }

  /** Every member but `raw`, with bytes as hexadecimal digits. */
  toJSON(): Json {
    return hexJson({ ...this });
  }
}
