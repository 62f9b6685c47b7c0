// A seeded capture for the benchmarks, as a resolver's network might give.
import { closeSync, openSync, writeSync } from "node:fs";
import { random } from "./job.js";
import { response, u16 } from "./jobs/dns.js";

const [TCP, UDP] = [6, 17];
const [SYN, FIN, ACK] = [0x02, 0x01, 0x10];
const SERVER = [198, 51, 100, 53];
/** Messages are drawn from this many, since making one takes longer than reading it. */
const VARIETY = 4096;

const u32 = (value: number): number[] => [...u16(value >>> 16), ...u16(value & 0xffff)];

function queryFor(answer: readonly number[]): number[] {
  const question = answer.slice(12, answer.indexOf(0, 12) + 5);
  return [...answer.slice(0, 2), ...[0x0100, 1, 0, 0, 0].flatMap(u16), ...question];
}

interface Client {
  readonly address: readonly number[];
  readonly port: number;
}

/** An Ethernet frame. `rest` is the transport header after its ports. */
function frame(
  client: Client,
  toServer: boolean,
  protocol: number,
  port: number,
  rest: number[],
  data: Buffer,
): Buffer {
  const addresses = toServer ? [...client.address, ...SERVER] : [...SERVER, ...client.address];
  const ports = (toServer ? [client.port, port] : [port, client.port]).flatMap(u16);
  const ip = [0x45, 0, ...u16(24 + rest.length + data.length), 0, 0, 0x40, 0, 64, protocol, 0, 0, ...addresses];
  return Buffer.concat([
    Buffer.from("00005e00530200005e0053010800", "hex"),
    Buffer.from([...ip, ...ports, ...rest]),
    data,
  ]);
}

function overUdp(client: Client, port: number, payloads: readonly Buffer[]): Buffer[] {
  return payloads.map((data, i) => frame(client, i === 0, UDP, port, [...u16(8 + data.length), 0, 0], data));
}

function overTcp(client: Client, start: number, messages: readonly Buffer[]): Buffer[] {
  const [query, answer] = messages.map((message) => Buffer.concat([Buffer.from(u16(message.length)), message]));
  const none = Buffer.alloc(0);
  const next = [start, start];
  const steps = [
    [0, SYN, none],
    [1, SYN | ACK, none],
    [0, ACK, query],
    [1, ACK, answer],
    [0, FIN | ACK, none],
    [1, FIN | ACK, none],
  ] as const;
  return steps.map(([side, flags, data]) => {
    const rest = [...u32(next[side]), ...u32(flags & ACK ? next[1 - side] : 0), 0x50, flags, 0xff, 0xff, 0, 0, 0, 0];
    next[side] += data.length || 1;
    return frame(client, side === 0, TCP, 53, rest, data);
  });
}

/** Writes a pcap of at least `size` bytes: of 20 exchanges, 17 are DNS over UDP, 1 over TCP, and 2 another protocol. */
export function writeCapture(path: string, size: number): { packets: number; messages: number } {
  const next = random(53);
  const below = (bound: number): number => Math.floor(next() * bound);
  const answers = Array.from({ length: VARIETY }, () => response(next));
  const exchanges = answers.map((answer) => [Buffer.from(queryFor(answer)), Buffer.from(answer)]);
  const other = [Buffer.alloc(200), Buffer.alloc(1200)];
  const file = openSync(path, "w");
  let written = writeSync(file, Buffer.from("d4c3b2a10200040000000000000000000000040001000000", "hex"));
  let [packets, messages] = [0, 0];
  while (written < size) {
    const batch: Buffer[] = [];
    for (let i = 0; i < 1000; i++) {
      const client = { address: [10, below(256), below(256), 1 + below(254)], port: 49152 + below(8192) };
      const [kind, exchange] = [i % 20, exchanges[below(VARIETY)]];
      const frames =
        kind < 2
          ? overUdp(client, 9, other)
          : kind === 2
            ? overTcp(client, below(2 ** 31), exchange)
            : overUdp(client, 53, exchange);
      if (kind >= 2) messages += 2;
      for (const bytes of frames) {
        const microseconds = 100 * packets++;
        const header = Uint32Array.of(1.7e9 + microseconds / 1e6, microseconds % 1e6, bytes.length, bytes.length);
        batch.push(Buffer.from(header.buffer), bytes);
      }
    }
    written += writeSync(file, Buffer.concat(batch));
  }
  closeSync(file);
  return { packets, messages };
}
