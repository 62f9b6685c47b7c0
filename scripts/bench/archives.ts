// The archives of the tar jobs.
import { REPAIRS } from "../fuzz/repair.js";
import { peer, random } from "./job.js";

const ENTRIES = 20_000;
const LONG_LINK = "././@LongLink";
const KEYWORDS = "const return if for function => ( ) { } = ; . , import from export this".split(" ");

/** Lines of keywords and names, of which a few are common and most are rare, as in a program. */
function sourceText(next: () => number, length: number): Buffer {
  const name = (): string =>
    Math.imul(Math.floor(2000 ** next()), 0x9e3779b1)
      .toString(36)
      .replace(/[-\d]/g, "");
  let text = "";
  while (text.length < length) {
    const word = next() < 0.55 ? KEYWORDS[Math.floor(next() * KEYWORDS.length)] : name();
    text += word + (next() < 0.12 ? "\n    " : " ");
  }
  return Buffer.from(text.slice(0, length));
}

interface Packer extends AsyncIterable<Buffer> {
  entry(header: object, data?: Buffer): void;
  finalize(): void;
}

/**
 * A source tree as tar-stream packs it: a folder for every 19 files, of up to 2 KB each.
 * @param longNames Gives each entry a path of over 100 bytes, in a GNU `././@LongLink` member.
 */
export async function archive(longNames = false): Promise<Buffer> {
  const packer = (await peer<{ pack(): Packer }>("tar-stream")).pack();
  const next = random(3);
  const owner = { uid: 1000, gid: 1000, uname: "builder", gname: "staff" };
  for (let i = 0; i < ENTRIES; i++) {
    const folder = `project/src/module-${Math.floor(i / 20)}/`;
    const name = i % 20 === 0 ? folder : `${folder}file-${i}.txt`;
    const header = { ...owner, name, mtime: new Date(1.7e12 + Math.floor(next() * 1e7) * 1000) };
    if (longNames)
      packer.entry({ name: LONG_LINK, mtime: header.mtime }, Buffer.from(`${"deeply/nested/".repeat(8)}${name}\0`));
    if (i % 20 === 0) packer.entry({ ...header, type: "directory" });
    else packer.entry(header, sourceText(next, Math.floor(next() * 2048)));
  }
  packer.finalize();
  const chunks: Buffer[] = [];
  for await (const chunk of packer) chunks.push(chunk);
  return longNames ? asGnu(Buffer.concat(chunks)) : Buffer.concat(chunks);
}

/** tar-stream cannot write the type L, so those members are written as files and changed afterwards. */
function asGnu(bytes: Buffer): Buffer {
  for (let at = bytes.indexOf("ustar\x0000"); at >= 0; at = bytes.indexOf("ustar\x0000", at + 1)) {
    const header = bytes.subarray(at - 257, at + 255);
    header.write("ustar  \0", 257);
    if (header.toString("latin1", 0, LONG_LINK.length) === LONG_LINK) header.write("L", 156);
    REPAIRS.tar?.(header);
  }
  return bytes;
}
