import type * as wire from "../../../generated/dns.js";
import type { Json } from "../../reading/json.js";
import type { Bytes, DnsData } from "./data.js";
import { hexJson } from "../hex-json.js";
import { className, type DnsClass, type DnsType, typeName } from "../mnemonics.js";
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
  /** The data as stored, any pointers included. */
  readonly rdata: Bytes;

  /** @internal */
  constructor(raw: wire.DnsRecord, name: string, data: Data | undefined) {
    this.name = name;
    this.type = typeName(raw.type) as Type;
    this.class = className(raw.rrClass);
    this.cacheFlush = raw.cacheFlush;
    this.ttl = raw.ttl;
    this.data = data;
    this.rdata = raw.rdata.octets as Bytes;
  }

  /** The data as a zone file writes it. */
  get text(): string | undefined {
    return this.data === undefined ? undefined : textOf(this.type, this.data, this.rdata);
  }

  /** The members, with `text` in place of `rdata`, and bytes as hexadecimal digits. */
  toJSON(): Json {
    const { name, type, cacheFlush, ttl, data, text } = this;
    return hexJson({ name, type, class: this.class, cacheFlush, ttl, data, text });
  }
}

/** A record, whose `type` narrows its `data`. */
export type DnsRecord =
  | { [Type in keyof DnsData]: DnsResourceRecord<Type, DnsData[Type]> }[keyof DnsData]
  | DnsResourceRecord<Exclude<DnsType, keyof DnsData | "OPT">, Bytes>;
