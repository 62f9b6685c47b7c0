"""Prints what dnspython finds in a message, as JSON. The second argument is the size of its TCP prefix."""
import json
import sys

import dns.flags
import dns.message
import dns.opcode
import dns.rcode
import dns.rdata
import dns.rdataclass
import dns.rdatatype
import dns.tsig

# Only the fields of a signature are wanted. Checking it would need the key and the clock.
dns.tsig.validate = lambda *arguments: None
with open(sys.argv[1], "rb") as file:
    wire = file.read()[int(sys.argv[2]):]
message = dns.message.from_wire(wire, keyring=lambda *_: dns.tsig.Key("any", b""), one_rr_per_rrset=True)


def question(rrset):
    return {
        "name": rrset.name.to_text(omit_final_dot=True),
        "type": dns.rdatatype.to_text(rrset.rdtype),
        "class": dns.rdataclass.to_text(rrset.deleting or rrset.rdclass),
    }


def record(rrset):
    texts = {"text": rdata.to_text(chunksize=0).strip() for rdata in rrset}
    return {**question(rrset), "ttl": rrset.ttl, **texts}


questions, answers, authorities, additionals = message.sections
found = {
    "id": message.id,
    "flags": dns.flags.to_text(message.flags).lower().split(),
    "opcode": dns.opcode.to_text(message.opcode()),
    "rcode": dns.rcode.to_text(message.rcode()),
    "questions": list(map(question, questions)),
    "answers": list(map(record, answers)),
    "authorities": list(map(record, authorities)),
    "additionals": list(map(record, additionals + ([message.tsig] if message.tsig else []))),
}
if message.edns >= 0:
    found["edns"] = {
        "udpPayloadSize": message.payload,
        "version": message.edns,
        "dnssecOk": bool(message.ednsflags & dns.flags.DO),
        "codes": [int(option.otype) for option in message.options],
    }
print(json.dumps(found))
