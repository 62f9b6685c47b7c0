import type * as wire from "../../generated/dns.js";
import type { Json } from "../reading/json.js";
import type { DnsData } from "./data.js";
import { hexJson } from "./hex-json.js";
import { className, type DnsClass, type DnsType, typeName } from "./mnemonics.js";
import { textOf } from "./rdata.js";

/** What is asked. In a dynamic update, the zone. */
export interface DnsQuestion {
  readonly name: string;
  readonly type: DnsType;
  readonly class: DnsClass;
  /** Multicast DNS: the asker would like a unicast response. */
  readonly unicastResponse: boolean;
}

/** A record of one type. */
export class DnsResourceRecord<Type extends DnsType = DnsType, Data = unknown> {
  /** With its case kept, zone-file escapes, and no last dot. The root is `"."`. */
  readonly name: string;
  readonly type: Type;
  readonly class: DnsClass;
  /** Multicast DNS: this replaces the cached records of its name and type. */
  readonly cacheFlush: boolean;
  /** In seconds. */
  readonly ttl: number;
  /** Undefined if the data is damaged, which gives a warning, or if a dynamic update has none. */
  readonly data: Data | undefined;
  readonly #rdata: wire.DnsRdata;

  /** @internal */
  constructor(raw: wire.DnsRecord, name: string, data: Data | undefined) {
    this.name = name;
    this.type = typeName(raw.type) as Type;
    this.class = className(raw.rrClass);
    this.cacheFlush = raw.cacheFlush;
    this.ttl = raw.ttl;
    this.data = data;
    this.#rdata = raw.rdata;
  }

  /** The data as a zone file writes it. */
  get text(): string | undefined {
    const body = this.data !== undefined && this.#rdata.body;
    return body ? textOf(body, this.data) : undefined;
  }

  /** The data as stored, any pointers included. */
  get rdata(): Uint8Array {
    return this.#rdata.octets;
  }

  /** The members and `text`, with bytes as hexadecimal digits. */
  toJSON(): Json {
    return hexJson({ ...this, text: this.text });
  }
}

/** A record, whose `type` narrows its `data`. */
export type DnsRecord =
  | { [Type in keyof DnsData]: DnsResourceRecord<Type, DnsData[Type]> }[keyof DnsData]
  | DnsResourceRecord<Exclude<DnsType, keyof DnsData | "OPT">, Uint8Array>;
