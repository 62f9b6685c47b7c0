import { contender, digestOf, type Job, library, peer, random } from "../job.js";

const IMAGE_BYTES = 2 ** 20;
const RECORD_BYTES = 16;

function line(address: number, type: number, data: number[]): string {
  const bytes = [data.length, address >> 8, address & 0xff, type, ...data];
  const checksum = -bytes.reduce((sum, byte) => sum + byte) & 0xff;
  const digits = Buffer.from([...bytes, checksum]).toString("hex");
  return `:${digits.toUpperCase()}\r\n`;
}

export function image(size = IMAGE_BYTES): Uint8Array {
  const next = random(4);
  const lines: string[] = [];
  for (let address = 0; address < size; address += RECORD_BYTES) {
    if (address % 2 ** 16 === 0) lines.push(line(0, 4, [0, address >> 16]));
    const data = Array.from({ length: RECORD_BYTES }, () => Math.floor(next() * 256));
    lines.push(line(address & 0xffff, 0, data));
  }
  return Buffer.from(lines.join("") + line(0, 1, []));
}

export const jobs: Job[] = [
  {
    name: "Intel HEX, 1 MiB in 16-byte records",
    target: 2.5,
    input: image,
    outputBytes: IMAGE_BYTES,
    contenders: {
      async unbyte() {
        return contender((await library()).parseIhex, ({ segments }) => digestOf(...segments.map(({ data }) => data)));
      },
      async "intel-hex"() {
        const { parse } = await peer<{ parse(text: Buffer): { data: Buffer } }>("intel-hex");
        return contender(parse, ({ data }) => digestOf(data));
      },
      async "nrf-intel-hex"() {
        const { default: MemoryMap } = await peer<{ default: { fromHex(text: string): Map<number, Uint8Array> } }>(
          "nrf-intel-hex",
        );
        return contender(
          (input) => MemoryMap.fromHex(input.toString("latin1")),
          (blocks) => digestOf(...blocks.values()),
        );
      },
    },
  },
];
