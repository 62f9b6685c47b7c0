import type { Writable } from "node:stream";
import { contender, digestOf, type Job, library, peer, random } from "../job.js";

interface Header {
  name: string;
  type: string;
  size: number;
}

/** The path, whether it is a directory, and the size, of each entry in turn. */
type Listing = (string | boolean | number)[];

const digest = (listing: Listing): string => digestOf(listing.join("\n"));

function listed(headers: Iterable<Header>): Listing {
  const listing: Listing = [];
  for (const { name, type, size } of headers) listing.push(name, type === "directory", size);
  return listing;
}

/** A source tree as tar-stream packs it: a folder for every 19 files, of up to 2 KB each. */
async function archive(count: number): Promise<Uint8Array> {
  const { pack } = await peer<{
    pack(): AsyncIterable<Buffer> & { entry(header: object, data?: Buffer): void; finalize(): void };
  }>("tar-stream");
  const next = random(3);
  const packer = pack();
  const owner = { uid: 1000, gid: 1000, uname: "builder", gname: "staff" };
  for (let i = 0; i < count; i++) {
    const folder = `project/src/module-${Math.floor(i / 20)}/`;
    const mtime = new Date(1.7e12 + Math.floor(next() * 1e7) * 1000);
    if (i % 20 === 0) packer.entry({ ...owner, mtime, name: folder, type: "directory" });
    else packer.entry({ ...owner, mtime, name: `${folder}file-${i}.txt` }, Buffer.alloc(Math.floor(next() * 2048), i));
  }
  packer.finalize();
  const chunks: Buffer[] = [];
  for await (const chunk of packer) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Gives the whole input to a peer that is a writable stream. */
function through(parser: Writable, done: string, input: Buffer): Promise<unknown> {
  return new Promise((resolve, reject) => parser.on(done, resolve).on("error", reject).end(input));
}

const contenders: Job["contenders"] = {
  async unbyte() {
    const { parseTar } = await library();
    return contender((input) => {
      const listing: Listing = [];
      for (const { path, type, size } of parseTar(input).entries) listing.push(path, type === "directory", size);
      return listing;
    }, digest);
  },
  async "modern-tar"() {
    const { unpackTar } = await peer<{
      unpackTar(input: Buffer, options: { strict: true; filter(header: Header): boolean }): Promise<unknown>;
    }>("modern-tar");
    return contender(async (input) => {
      const headers: Header[] = [];
      // It verifies checksums only if strict, and copies the data of every entry that the filter keeps.
      await unpackTar(input, { strict: true, filter: (header) => headers.push(header) < 0 });
      return listed(headers);
    }, digest);
  },
  async "tar-stream"() {
    const { extract } = await peer<{ extract(): Writable }>("tar-stream");
    return contender(async (input) => {
      const headers: Header[] = [];
      const parser = extract().on("entry", (header: Header, body: { resume(): void }, next: () => void) => {
        headers.push(header);
        body.resume();
        next();
      });
      await through(parser, "finish", input);
      return listed(headers);
    }, digest);
  },
  async nanotar() {
    const { parseTar } = await peer<{ parseTar(input: Buffer, options: { metaOnly: true }): Header[] }>("nanotar");
    // It has no way to verify checksums.
    return contender((input) => listed(parseTar(input, { metaOnly: true })), digest);
  },
  async tar() {
    const { Parser } = await peer<{ Parser: new (options: object) => Writable }>("tar");
    return contender(async (input) => {
      const listing: Listing = [];
      const filter = (path: string, { type, size }: Header): boolean =>
        listing.push(path, type === "Directory", size) < 0;
      await through(new Parser({ strict: true, filter }), "end", input);
      return listing;
    }, digest);
  },
};

export const jobs: Job[] = [{ name: "tar, list 20,000 entries", target: 2, input: () => archive(20_000), contenders }];
