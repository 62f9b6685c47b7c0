import { contender, digestOf, type Job, library, peer, random } from "../job.js";

type Records = readonly { readonly name: string; readonly data?: unknown }[];
type Message = Record<"answers" | "authorities" | "additionals", Records>;

const [A, NS, CNAME, MX, AAAA] = [1, 2, 5, 15, 28];

export const u16 = (value: number): number[] => [value >> 8, value & 0xff];

/** A response with an alias, two addresses, a mail exchange, a name server and its two addresses. */
export function response(next: () => number): number[] {
  const below = (bound: number): number => Math.floor(next() * bound);
  const word = (): string => String.fromCharCode(...Array.from({ length: 4 + below(9) }, () => 97 + below(26)));
  const noise = (length: number): number[] => Array.from({ length }, () => 1 + below(255));
  const bytes = [below(0x10000), 0x8180, 1, 4, 1, 2].flatMap(u16);
  const written = new Map<string, number>();

  function name(text: string): void {
    const earlier = written.get(text);
    if (earlier !== undefined) return void bytes.push(...u16(0xc000 | earlier));
    written.set(text, bytes.length);
    const [label, ...rest] = text.split(".");
    bytes.push(label.length, ...Buffer.from(label));
    if (rest.length > 0) name(rest.join("."));
    else bytes.push(0);
  }

  function record(owner: string, type: number, fixed: number[], target?: string): void {
    name(owner);
    const start = bytes.push(...[type, 1, 0, below(0x10000), 0].flatMap(u16));
    bytes.push(...fixed);
    if (target) name(target);
    bytes.splice(start - 2, 2, ...u16(bytes.length - start));
  }

  const zone = `${word()}.example.com`;
  const [host, server] = [`${word()}.cdn.${zone}`, `ns1.${zone}`];
  name(`www.${zone}`);
  bytes.push(...u16(A), ...u16(1));
  record(`www.${zone}`, CNAME, [], host);
  record(host, A, noise(4));
  record(host, A, noise(4));
  record(zone, MX, u16(10), `mail.${zone}`);
  record(zone, NS, [], server);
  record(server, A, noise(4));
  record(server, AAAA, [0x20, 0x01, 0x0d, 0xb8, ...noise(2), 0, 0, 0, 0, 0, 0, 0, 0, ...noise(2)]);
  return bytes;
}

/** The responses, each after its length. */
function responses(count: number): Uint8Array {
  const next = random(3);
  const messages = Array.from({ length: count }, () => response(next));
  return Uint8Array.from(messages.flatMap((message) => [...u16(message.length), ...message]));
}

/** Hands each name and data to `use`. Like a server, it keeps no message past its turn. */
function readAll(input: Buffer, decode: (bytes: Buffer) => Message, use: (name: string, data: unknown) => void): void {
  for (let at = 0; at < input.length;) {
    const end = at + 2 + input.readUInt16BE(at);
    const { answers, authorities, additionals } = decode(input.subarray(at + 2, end));
    for (const records of [answers, authorities, additionals]) for (const { name, data } of records) use(name, data);
    at = end;
  }
}

function reader(decode: (bytes: Buffer) => Message): ReturnType<typeof contender> {
  return contender(
    (input) => {
      let characters = 0;
      readAll(
        input,
        decode,
        (name, data) => (characters += name.length + (typeof data === "string" ? data.length : 0)),
      );
      return { input, characters };
    },
    ({ input, characters }) => {
      const seen: unknown[] = [characters];
      readAll(input, decode, (name, data) => seen.push(name, data));
      return digestOf(JSON.stringify(seen));
    },
  );
}

export const jobs: Job[] = [
  {
    name: "DNS, 10,000 responses of 7 records",
    target: 2.5,
    input: () => responses(10_000),
    contenders: {
      unbyte: async () => reader((await library()).parseDns),
      "dns-packet": async () => reader((await peer<{ decode(bytes: Buffer): Message }>("dns-packet")).decode),
    },
  },
];
