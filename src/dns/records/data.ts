// The `data` of each record type. Members are named as in the RFCs; bytes are views of the input.
import type { DnsRcode, DnsType } from "../mnemonics.js";

export type Bytes = Uint8Array<ArrayBuffer>;

interface Exchange {
  readonly preference: number;
  readonly exchange: string;
}

interface Digest {
  readonly keyTag: number;
  readonly algorithm: number;
  readonly digestType: number;
  readonly digest: Bytes;
}

interface Key {
  readonly flags: number;
  readonly protocol: number;
  readonly algorithm: number;
  readonly publicKey: Bytes;
}

interface Signature {
  readonly typeCovered: DnsType;
  readonly algorithm: number;
  readonly labels: number;
  readonly originalTtl: number;
  /** Seconds since 1970. */
  readonly expiration: number;
  /** Seconds since 1970. */
  readonly inception: number;
  readonly keyTag: number;
  readonly signer: string;
  readonly signature: Bytes;
}

interface Hashing {
  readonly algorithm: number;
  readonly flags: number;
  readonly iterations: number;
  readonly salt: Bytes;
}

interface Service {
  /** 0 makes `target` an alias. */
  readonly priority: number;
  readonly target: string;
  /** Keyed as in a zone file. */
  readonly params: {
    readonly mandatory?: readonly string[];
    readonly alpn?: readonly string[];
    readonly "no-default-alpn"?: true;
    readonly port?: number;
    readonly ipv4hint?: readonly string[];
    readonly ech?: Bytes;
    readonly ipv6hint?: readonly string[];
    readonly [key: `key${number}`]: Bytes | undefined;
  };
}

/** The `data` of each type that is decoded. That of any other type is a `Uint8Array`. */
export interface DnsData {
  A: string;
  AAAA: string;
  NS: string;
  CNAME: string;
  DNAME: string;
  PTR: string;
  MD: string;
  MF: string;
  MB: string;
  MG: string;
  MR: string;
  SOA: {
    readonly mname: string;
    readonly rname: string;
    readonly serial: number;
    readonly refresh: number;
    readonly retry: number;
    readonly expire: number;
    readonly minimum: number;
  };
  MX: Exchange;
  KX: Exchange;
  RT: Exchange;
  AFSDB: { readonly subtype: number; readonly hostname: string };
  MINFO: { readonly rmailbx: string; readonly emailbx: string };
  RP: { readonly mbox: string; readonly txt: string };
  PX: { readonly preference: number; readonly map822: string; readonly mapx400: string };
  TXT: readonly string[];
  SPF: readonly string[];
  HINFO: { readonly cpu: string; readonly os: string };
  SRV: { readonly priority: number; readonly weight: number; readonly port: number; readonly target: string };
  NAPTR: {
    readonly order: number;
    readonly preference: number;
    readonly flags: string;
    readonly services: string;
    readonly regexp: string;
    readonly replacement: string;
  };
  CAA: { readonly flags: number; readonly tag: string; readonly value: string };
  URI: { readonly priority: number; readonly weight: number; readonly target: string };
  DS: Digest;
  CDS: Digest;
  DNSKEY: Key;
  CDNSKEY: Key;
  RRSIG: Signature;
  SIG: Signature;
  /** `nextName` is empty if it is a stray pointer, which gives a warning. */
  NSEC: { readonly nextName: string; readonly types: readonly DnsType[] };
  NSEC3: Hashing & { readonly nextHash: Bytes; readonly types: readonly DnsType[] };
  NSEC3PARAM: Hashing;
  TLSA: {
    readonly usage: number;
    readonly selector: number;
    readonly matchingType: number;
    readonly association: Bytes;
  };
  SSHFP: { readonly algorithm: number; readonly fingerprintType: number; readonly fingerprint: Bytes };
  TSIG: {
    readonly algorithm: string;
    /** Seconds since 1970. */
    readonly timeSigned: number;
    readonly fudge: number;
    readonly mac: Bytes;
    readonly originalId: number;
    readonly error: DnsRcode | "BADSIG";
    readonly otherData: Bytes;
  };
  SVCB: Service;
  HTTPS: Service;
}

/** The `data` of a type as it comes from the generated reader, which does not say what memory its views lie in. */
export type Stored<Type extends keyof DnsData> = {
  readonly [Key in keyof DnsData[Type]]: DnsData[Type][Key] extends Bytes ? Uint8Array : DnsData[Type][Key];
};
