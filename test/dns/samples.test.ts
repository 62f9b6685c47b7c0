import { expect, it } from "vitest";
import { parseDns } from "../../src/dns/index.js";
import { samplesOf } from "../support/samples.js";

const question = ({ name, type, class: rrClass }) => ({ name, type, class: rrClass });
const record = (entry) => ({ ...question(entry), ttl: entry.ttl, text: entry.text });

it.each(samplesOf("dns"))("reads $file as $oracle does", ({ bytes, options, expect: expected }) => {
  const { id, flags, opcode, rcode, questions, answers, authorities, additionals, edns } = parseDns(bytes, options);
  expect({
    id,
    flags: Object.keys(flags).filter((flag) => flags[flag]),
    opcode,
    rcode,
    questions: questions.map(question),
    answers: answers.map(record),
    authorities: authorities.map(record),
    additionals: additionals.map(record),
    edns: edns && {
      udpPayloadSize: edns.udpPayloadSize,
      version: edns.version,
      dnssecOk: edns.dnssecOk,
      codes: edns.options.map(({ code }) => code),
    },
  }).toEqual(expected);
});
