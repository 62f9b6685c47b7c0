"""Writes the sample messages into the working directory. Nothing is sent anywhere."""
import random
import time

import dns.edns
import dns.flags
import dns.message
import dns.name
import dns.rcode
import dns.rrset
import dns.tsigkeyring
import dns.update

# dnspython shuffles the records of a set, and signs with the time of day.
random.seed(1)
time.time = lambda: 1767225600


def response(question, answer="", authority="", additional="", flags="QR RD RA"):
    return dns.message.from_text(
        f"id 4660\nflags {flags}\n;QUESTION\n{question}\n"
        + f";ANSWER\n{answer.strip()}\n;AUTHORITY\n{authority.strip()}\n;ADDITIONAL\n{additional.strip()}".replace("\n\n", "\n"),
        one_rr_per_rrset=True,
    )


def save(file, wire):
    with open(file, "wb") as out:
        out.write(wire)


def option(code, digits):
    return dns.edns.GenericOption(code, bytes.fromhex(digits))


mail = response("example.com. IN MX", """
example.com. 3600 IN MX 10 mail.example.com.
example.com. 3600 IN MX 20 backup.mail.example.com.
""", "example.com. 86400 IN NS ns1.example.com.", """
mail.example.com. 300 IN A 192.0.2.25
mail.example.com. 300 IN AAAA 2001:db8::25
""")
mail.use_edns(0, payload=1232)
wire = mail.to_wire()
save("mail.dns", wire)
save("mail-tcp.dns", len(wire).to_bytes(2, "big") + wire)

query = dns.message.make_query("WwW.Example.org", "AAAA", id=513, flags=dns.flags.RD | dns.flags.AD | dns.flags.CD)
query.use_edns(0, dns.flags.DO, 4096, options=[
    dns.edns.ECSOption("2001:db8:ab00::", 40), option(10, "0123456789abcdef"), option(3, ""), option(5, "080d0f"),
    option(9, ""), option(11, ""), option(14, "4f669728"), option(12, "0000000000"),
])
save("query.dns", query.to_wire())

refusal = response("example.net. IN A")
refusal.use_edns(0, payload=512, options=[
    dns.edns.EDEOption(18, "not from here"), dns.edns.ECSOption("198.51.100.0", 22, 16), option(3, "6e7331"),
    option(10, "0123456789abcdef" + "11" * 16), option(9, "00093a80"), option(11, "012c"), option(65001, "beef"),
])
refusal.set_rcode(dns.rcode.BADCOOKIE)
save("bad-cookie.dns", refusal.to_wire())

save("hosts.dns", response("example.org. IN ANY", r"""
example.org. 900 IN SOA ns.example.org. first\.last.example.org. 4026531841 7200 600 1209600 60
www.example.org. 60 IN CNAME web.example.org.
old.example.org. 60 IN DNAME example.net.
9.2.0.192.in-addr.arpa. 60 IN PTR web.example.org.
example.org. 60 IN TXT "plain" "" "a \"b\" \\ c" "\000\255" "na\195\175ve"
example.org. 60 IN SPF "v=spf1 mx -all"
web.example.org. 60 IN HINFO "RISC-V" "Plan 9"
_xmpp._tcp.example.org. 60 IN SRV 5 30 5222 chat.example.org.
example.org. 60 IN NAPTR 50 20 "u" "E2U+tel" "!^(.*)$!tel:\\1!" next.example.org.
example.org. 60 IN CAA 128 issue "ca.example.net; policy=ev"
_ftp._tcp.example.org. 60 IN URI 1 2 "ftp://files.example.org/pub"
example.org. 60 IN KX 3 keys.example.org.
example.org. 60 IN RT 4 relay.example.org.
example.org. 60 IN AFSDB 1 afs.example.org.
example.org. 60 IN RP admin.example.org. about.example.org.
example.org. 60 IN PX 7 example.org. prmd-x.admd-y.example.org.
a\032b\;\@\$\(\)\"\\\200.example.org. 0 IN TYPE65300 \# 3 00c00c
example.org. 0 IN TYPE65301 \# 0
""", flags="QR AA").to_wire())

KEY = "AQIDBAUGBwgJCgsMDQ4PEBESExQVFhcYGRobHB0eHyA="
DIGEST = "00112233445566778899aabbccddeeff" * 2
save("signed.dns", response("example.org. IN DNSKEY", f"""
example.org. 3600 IN DNSKEY 257 3 15 {KEY}
example.org. 3600 IN CDNSKEY 256 3 15 {KEY}
example.org. 3600 IN DS 40000 15 2 {DIGEST}
example.org. 3600 IN CDS 0 0 0 00
example.org. 3600 IN RRSIG DNSKEY 15 2 3600 20400229235959 20260101000000 40000 example.org. {KEY}
_25._tcp.example.org. 3600 IN TLSA 3 0 1 {DIGEST}
example.org. 3600 IN SSHFP 4 2 {DIGEST}
example.org. 0 IN NSEC3PARAM 1 0 0 -
""", """
example.org. 60 IN NSEC b.example.org. A SOA NSAP-PTR RRSIG NSEC CAA DLV TYPE65535
0123456789abcdefghijklmnopqrstuv.example.org. 60 IN NSEC3 1 1 5 c0ffee vutsrqponmlkjihgfedcba9876543210 NS DS
""", flags="QR AD").to_wire())

save("service.dns", response("example.org. IN HTTPS", r"""
example.org. 60 IN HTTPS 0 pool.example.org.
pool.example.org. 60 IN HTTPS 1 . mandatory=alpn,ipv4hint alpn=h3,h2 no-default-alpn port=8443 ipv4hint=192.0.2.1,192.0.2.9 ech=AAECAw== ipv6hint=2001:db8::1,::ffff:192.0.2.1
_dns.example.org. 60 IN SVCB 2 dns.example.org. alpn="a\\,b\\\\c,h2" key7="/q{?dns}" key600="\001\"" key601
""").to_wire())

update = dns.update.UpdateMessage("example.org", id=2136)
update.present("web")
update.absent("new", "A")
update.delete("old")
update.delete("web", "TXT")
update.delete("web", "A", "192.0.2.1")
update.add("new", 300, "A", "192.0.2.2")
update.use_tsig(dns.tsigkeyring.from_text({"sample-key": KEY}))
save("update.dns", update.to_wire())
