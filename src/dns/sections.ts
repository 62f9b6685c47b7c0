// Gives the entries of a message their meaning, in the order of the file, so that a pointer finds its target known.
import type * as wire from "../../generated/dns.js";
import type { Reading } from "../reading/reading.js";
import { amend, ParseError } from "../runtime/parse-error.js";
import { type DnsEdns, ednsOf } from "./records/edns.js";
import type { Entries } from "./entries.js";
import { className, typeName } from "./mnemonics.js";
import { Names, placeOf } from "./names.js";
import { dataOf, warnUnreadable } from "./records/rdata.js";
import { type DnsQuestion, type DnsRecord, DnsResourceRecord } from "./records/record.js";

function within(error: unknown, field: string): unknown {
  return error instanceof ParseError ? amend(error, { field }) : error;
}

export class Sections {
  readonly questions: DnsQuestion[];
  readonly answers: DnsRecord[];
  readonly authorities: DnsRecord[];
  readonly additionals: DnsRecord[];
  edns: DnsEdns | undefined;
  /** With the bits that an OPT record adds. */
  rcode: number;
  private readonly names: Names;
  private readonly reading: Reading;

  constructor({ header, questions, answers, authorities, additionals }: Entries, reading: Reading) {
    this.names = new Names(header);
    this.reading = reading;
    this.edns = undefined;
    this.rcode = header.rcode;
    this.questions = questions.map((question, index) => ({
      name: this.ownerOf(question, "questions", index),
      type: typeName(question.type),
      class: className(question.rrClass),
      unicastResponse: question.unicastResponse,
    }));
    this.answers = this.recordsOf(answers, "answers");
    this.authorities = this.recordsOf(authorities, "authorities");
    this.additionals = this.recordsOf(additionals, "additionals");
  }

  private ownerOf({ name }: wire.DnsQuestion | wire.DnsRecord, section: string, index: number): string {
    try {
      return this.names.read(name);
    } catch (error) {
      throw within(error, `${section}[${index}].name`);
    }
  }

  private recordsOf(entries: readonly wire.DnsRecord[], section: string): DnsRecord[] {
    const records: DnsResourceRecord[] = [];
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      const name = this.ownerOf(entry, section, index);
      try {
        const { edns } = entry;
        if (edns) this.takeOpt(entry, edns, name === "." && section === "additionals");
        else records.push(new DnsResourceRecord(entry, name, this.dataOf(entry, section, index)));
      } catch (error) {
        throw within(error, `${section}[${index}].rdata`);
      }
    }
    return records as DnsRecord[];
  }

  private dataOf({ type, rdata }: wire.DnsRecord, section: string, index: number): unknown {
    const { names, reading } = this;
    let data: unknown;
    try {
      data = dataOf(rdata, names);
    } catch (error) {
      warnUnreadable(reading, `the ${typeName(type)} data of ${section}[${index}]`, error);
    }
    if (names.forgiven) {
      warnUnreadable(reading, `a name in the ${typeName(type)} data of ${section}[${index}]`, names.forgiven);
      names.forgiven = undefined;
    }
    return data;
  }

  private takeOpt({ name, rdata, _io }: wire.DnsRecord, edns: wire.DnsEdns, inPlace: boolean): void {
    const { reading } = this;
    const offset = _io.origin + placeOf(name.labels[0]);
    if (this.edns)
      return reading.warn("malformed", "the message has more than one OPT record; the first holds", offset);
    if (!inPlace) reading.warn("malformed", "the OPT record is not an additional record named by the root", offset);
    this.edns = ednsOf(edns, rdata, reading);
    this.rcode |= edns.extendedRcode << 4;
  }
}
