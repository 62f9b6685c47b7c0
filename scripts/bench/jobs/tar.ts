import { once } from "node:events";
import { Readable, type Writable } from "node:stream";
import { gzipSync } from "node:zlib";
import { archive } from "../archives.js";
import { contender, type Contender, digestOf, type Job, library, peer } from "../job.js";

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

/** Gives the whole input to a peer that is a writable stream. */
function through(parser: Writable, done: string, input: Buffer): Promise<unknown> {
  return new Promise((resolve, reject) => parser.on(done, resolve).on("error", reject).end(input));
}

const listers: Job["contenders"] = {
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

interface NativeEntry {
  path(): string;
  header(): { size(): bigint };
  asBytes(): Buffer;
}

async function nativeEntries(): Promise<(input: Buffer) => Iterable<NativeEntry>> {
  const { Archive } = await peer<{ Archive: new (input: Buffer) => { entries(): Iterable<NativeEntry> } }>(
    "@napi-rs/tar",
  );
  return (input) => new Archive(input).entries();
}

async function listNatively(): Promise<Contender> {
  const entriesOf = await nativeEntries();
  return contender((input) => {
    const listing: Listing = [];
    for (const entry of entriesOf(input)) {
      const path = entry.path();
      listing.push(path, path.endsWith("/"), Number(entry.header().size()));
    }
    return listing;
  }, digest);
}

/** As Node reads a file. */
function* piecesOf(input: Buffer): Generator<Buffer> {
  for (let at = 0; at < input.length; at += 2 ** 16) yield input.subarray(at, at + 2 ** 16);
}

/** Each path, and then the length of its body. */
const streamers: Job["contenders"] = {
  async unbyte() {
    const { streamTar } = await library();
    return contender(async (input) => {
      const listing: Listing = [];
      for await (const { path, body } of streamTar(Readable.from(piecesOf(input)))) {
        let length = 0;
        for await (const piece of body) length += piece.length;
        listing.push(path, length);
      }
      return listing;
    }, digest);
  },
  async tar() {
    const { Parser } = await peer<{ Parser: new (options: object) => Writable }>("tar");
    return contender(async (input) => {
      const listing: Listing = [];
      const onReadEntry = (entry: Readable & { path: string }): void => {
        let length = 0;
        entry.on("end", () => listing.push(entry.path, length)).on("data", (piece: Buffer) => (length += piece.length));
      };
      await once(Readable.from(piecesOf(input)).pipe(new Parser({ strict: true, onReadEntry })), "end");
      return listing;
    }, digest);
  },
  // It takes no stream, so it is given the whole input.
  async "@napi-rs/tar"() {
    const entriesOf = await nativeEntries();
    return contender((input) => {
      const listing: Listing = [];
      for (const entry of entriesOf(input)) listing.push(entry.path(), entry.asBytes().length);
      return listing;
    }, digest);
  },
};

const plainListers = { ...listers, "@napi-rs/tar": listNatively };
const gzipListers = { unbyte: listers.unbyte, tar: listers.tar, "@napi-rs/tar": listNatively };
const gzipped = async (): Promise<Buffer> => gzipSync(await archive());

export const jobs: Job[] = [
  { name: "tar, listed", target: 2.5, input: () => archive(), contenders: plainListers },
  { name: "tar with LongLink names, listed", target: 2.5, input: () => archive(true), contenders: plainListers },
  { name: "tar, streamed with every body", target: 2, input: () => archive(), contenders: streamers },
  { name: "tar.gz, listed", target: 1.4, input: gzipped, contenders: gzipListers },
  { name: "tar.gz, streamed with every body", target: 1.3, input: gzipped, contenders: streamers },
];
