import { describe, expect, it } from "vitest";
import { parsePcap } from "../../src/pcap/index.js";
import { failureOf } from "../support/errors.js";
import { capture, datagram, fragments, ICMP, idsOf, ipv4, ipv6, placesOf, response, udp, UDP } from "./build.js";

const warning = (code, words) => ({ code, message: expect.stringContaining(words) });
const read = (packets, options?) => parsePcap(capture(packets), options);

describe("a datagram", () => {
  it("is DNS on 53, 5353, 5355 and the ports that are given", () => {
    const packets = [53, 5353, 5355, 8053, 9].map((port) => datagram(port, port));
    expect(idsOf(read(packets))).toEqual([53, 5353, 5355]);
    expect(idsOf(read(packets, { ports: [8053] }))).toEqual([53, 5353, 5355, 8053]);
    for (const ports of [53, ["53"], [65536]]) expect(() => read(packets, { ports })).toThrow(TypeError);
  });

  it.each([
    ["padding after the IP packet", [...datagram(1), 0, 0, 0]],
    ["bytes after the UDP datagram", ipv4(UDP, [...udp(response(1)), 7, 7])],
    ["a total length left to the network card", ipv4(UDP, udp(response(1)), { length: 0 })],
    ["an authentication header", ipv6(51, [UDP, 1, ...Array(10).fill(0), ...udp(response(1))])],
    ["a routing header", ipv6(43, [UDP, 1, ...Array(14).fill(0), ...udp(response(1))])],
    ["a fragment header and no other fragment", fragments(UDP, udp(response(1)), 800, { version: 6 })[0]],
  ])("is read with %s", (_, packet) => {
    expect(read([packet])).toMatchObject({ dns: [{ message: { id: 1, warnings: [] } }], warnings: [] });
  });

  it("is left out when an ICMP error quotes it", () => {
    const quoted = [
      ipv4(ICMP, [3, 3, 0, 0, 0, 0, 0, 0, ...datagram(1)]),
      ipv6(58, [1, 4, 0, 0, 0, 0, 0, 0, ...datagram(2)]),
    ];
    expect(read(quoted)).toMatchObject({ packetCount: 2, dns: [], warnings: [] });
  });

  it("is a warning if it is cut or no message, and the rest is read", () => {
    const other = [...Buffer.from("d1:ad2:id20:abcdefghij")];
    const packets = [ipv4(UDP, udp(response(1, 9))), ipv4(UDP, udp(other)), ipv4(UDP, udp([])), datagram(4)];
    const result = parsePcap(capture(packets, { snap: 100 }));
    expect(idsOf(result)).toEqual([4]);
    expect(result.warnings).toMatchObject([
      warning("truncated", "packet 1 is cut short"),
      { message: expect.stringContaining("packet 2 cannot be read") },
      warning("truncated", "packet 3 cannot be read"),
    ]);
    expect(failureOf(() => read([packets[1]], { strict: true })).format).toBe("pcap");
  });

  it("keeps the warnings of its message, with offsets in the file", () => {
    const packets = [ipv4(UDP, udp([...response(1), 0]))];
    const offset = 24 + 16 + 20 + 8 + response(1).length;
    expect(read(packets)).toMatchObject({ dns: [{ message: { warnings: [{ offset }] } }], warnings: [] });
    expect(failureOf(() => read(packets, { strict: true })).offset).toBe(offset);
  });

  it("earns one warning for all the packets with cut headers, and one for bad ones", () => {
    const [cut, bad] = [datagram(1).slice(0, 22), datagram(1).with(0, 0x43)];
    const result = read([cut, bad, cut, bad, datagram(5)]);
    expect(idsOf(result)).toEqual([5]);
    expect(result.warnings).toMatchObject([warning("truncated", "packet 1"), warning("malformed", "packet 2")]);
  });
});

describe.each([4, 6])("the fragments of IPv%i", (version) => {
  const split = (id, options = {}, port = 53) =>
    fragments(UDP, udp(response(id, 3), port), 32, { version, ...options });
  const [a, b, c] = split(1);

  it("are kept apart by their identification", () => {
    const [x, y, z] = split(2, { id: 2 });
    expect(placesOf(read([a, z, c, y, x, b]))).toEqual([
      [2, 5],
      [1, 6],
    ]);
  });

  it("may overlap", () => {
    const [wide] = fragments(UDP, udp(response(1, 3)), 48, { version });
    expect(read([b, c, wide])).toMatchObject({ dns: [{ message: { answers: { length: 3 } } }], warnings: [] });
  });

  it("may each be captured twice", () => {
    expect(read([a, a, b, b, c, c])).toMatchObject({ dns: [{ packet: 5 }], warnings: [] });
  });

  it("are a warning if they never complete, unless they show another port", () => {
    const result = read([a, c, split(2, { id: 2 })[1], split(3, { id: 3 }, 2049)[0], datagram(4)]);
    expect(idsOf(result)).toEqual([4]);
    expect(result.warnings).toMatchObject([
      warning("truncated", "packet 1 never"),
      warning("truncated", "packet 3 never"),
    ]);
  });

  it("are not completed by a cut last one", () => {
    expect(read([a, b, c.slice(0, -2)])).toMatchObject({ dns: [], warnings: [{ code: "truncated" }] });
  });

  it("are not joined to those of a minute before", () => {
    const result = parsePcap(capture([a, ...split(2).reverse()], { secondsOf: (number) => (number > 1 ? 100 : 0) }));
    expect([idsOf(result), result.warnings.length]).toEqual([[2], 1]);
  });

  it("are dropped, the oldest first, to keep within the limit", () => {
    const stray = Array.from({ length: 20 }, (_, id) => split(9, { id: 10 + id })[0]);
    const result = read([...stray, a, b, c], { limits: { pcapReassemblyBytes: 10_000 } });
    expect(idsOf(result)).toEqual([1]);
    expect(result.warnings).toHaveLength(20);
    expect(result.warnings[0]).toMatchObject(warning("limit", "packet 1 are dropped"));
  });
});
