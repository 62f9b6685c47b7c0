import { contender, type Job, library, peer, random } from "../job.js";

interface Section {
  readonly name: string;
  readonly virtualAddress: number;
  readonly virtualSize: number;
  readonly sizeOfRawData: number;
  readonly pointerToRawData: number;
}

interface Executable {
  readonly newHeader: {
    readonly fileHeader: { readonly machine: number };
    readonly optionalHeader: { readonly addressOfEntryPoint: number; readonly subsystem: number };
  };
  getAllSections(): { readonly info: Section }[];
}

const SECTIONS = { ".text": 6144, ".rdata": 2816, ".data": 768, ".pdata": 256, ".rsrc": 192, ".reloc": 64 };

/** A PE32+ image with sections of the sizes above, in KiB. */
function image(): Uint8Array {
  const sizes = Object.entries(SECTIONS).map(([name, size]) => [name, size * 1024] as const);
  const bytes = Buffer.alloc(sizes.reduce((sum, [, size]) => sum + size, 1024));
  const next = random(1);
  for (let at = 1024; at < bytes.length; at += 4) bytes.writeUInt32LE(next() * 2 ** 32, at);
  const put = (at: number, ...words: number[]): void =>
    words.forEach((word, i) => bytes.writeUInt32LE(word, at + i * 4));
  bytes.write("MZ");
  put(0x3c, 0x40, 0x4550, 0x8664 + (sizes.length << 16), 1700000000, 0, 0, 240 + (0x22 << 16));
  put(0x58, 0x20b, 0, 0, 0, 0x1000, 0x1000, 0x4000_0000, 1, 4096, 512, 6, 0, 6, 0, bytes.length + 3072, 1024, 0, 3);
  put(0x58 + 108, 16);
  let offset = 1024;
  sizes.forEach(([name, size], i) => {
    const at = 0x58 + 240 + i * 40;
    bytes.write(name, at);
    put(at + 8, size, offset + 3072, size, offset, 0, 0, 0, 0x4000_0040);
    offset += size;
  });
  return bytes;
}

function digest(
  machine: number,
  header: Executable["newHeader"]["optionalHeader"] | undefined,
  sections: readonly Section[],
): string {
  const rows = sections.map((s) => [s.name, s.virtualAddress, s.virtualSize, s.sizeOfRawData, s.pointerToRawData]);
  return JSON.stringify([machine, header?.addressOfEntryPoint, header?.subsystem, rows]);
}

export const jobs: Job[] = [
  {
    name: "PE headers and sections of a 10 MB image",
    target: 2,
    input: image,
    contenders: {
      async unbyte() {
        const { parsePe } = await library();
        return contender(parsePe, (file) => digest(file.machine, file.optionalHeader, file.sections));
      },
      // It has no way to read the headers without copying every section, which is most of its time.
      async "pe-library"() {
        const { NtExecutable } = await peer<{ NtExecutable: { from(input: Uint8Array): Executable } }>("pe-library");
        return contender(
          (input) => NtExecutable.from(input),
          (file) => {
            const { fileHeader, optionalHeader } = file.newHeader;
            return digest(
              fileHeader.machine,
              optionalHeader,
              file.getAllSections().map(({ info }) => info),
            );
          },
        );
      },
    },
  },
];
