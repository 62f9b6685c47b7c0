import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseAsync, streamTar } from "../../src/index.js";
import { readWhole } from "../../src/reading/read-whole.js";
import { ChunkReader } from "../../src/runtime/streaming/chunk-reader.js";
import { xzDecoder } from "../../src/reading/compression/xz/decoder.js";
import { readSample } from "../support/samples.js";
import { collect, inChunks } from "../support/sources.js";
import { code } from "./xz-vectors.js";

const VECTORS = Object.entries(JSON.parse(readFileSync(new URL("xz-vectors.json", import.meta.url), "utf8"))).map(
  ([flags, base64]) => [flags, Buffer.from(base64, "base64")],
);
const decoded = async (bytes, size = 2 ** 16) =>
  Buffer.from(await readWhole(xzDecoder(2 ** 31).member(new ChunkReader(inChunks(bytes, size)))));

it.each(VECTORS)("undoes xz %s, in any chunks", async (_, bytes) => {
  for (const size of [7, 2 ** 16]) expect(await decoded(bytes, size)).toEqual(code);
});

it("finds a changed bit anywhere in a stream", async () => {
  const bytes = readSample("compressed", "ring.stl.xz");
  // Past the magic, which is the caller's to check: the headers, the start and end of the data, the index and the footer.
  for (let at = 6; at < bytes.length; at = at === 60 ? bytes.length - 60 : at + 1) {
    const changed = Buffer.from(bytes);
    changed[at] ^= 1 << (at % 8);
    await expect(decoded(changed), `at ${at}`).rejects.toHaveProperty("code");
  }
});

it.each([
  ["sha256.tar.xz", "SHA-256"],
  ["crc32.tar.xz", "CRC-32"],
  ["dict128.tar.xz", "CRC-64"],
])("verifies the check of %s", async (file, check) => {
  const bytes = readSample("compressed", file);
  // The index of one block and the footer take twelve bytes each.
  bytes[bytes.length - 25] ^= 1;
  await expect(parseAsync(bytes)).rejects.toMatchObject({ code: "checksum", reason: expect.stringContaining(check) });
});

it("gives what comes before a cut inside a chunk", async () => {
  const archive = streamTar(new Blob([readSample("compressed", "crc32.tar.xz").subarray(0, 400)]));
  expect((await archive.next()).value.path).toBe("numbers.txt");
  await expect(archive.next()).rejects.toMatchObject({ code: "truncated", reason: "the xz data is cut short" });
});

it("passes over the index of pixz, and no more", async () => {
  // One file under pixz 1.0.7.
  const pixz = Buffer.from(
    "/Td6WFoAAAFpIt42A8BzgFAhARYAAAAAUnbZzuAn/wBrXQAwi4qHxA7yl6T4dT3Fqe3Zl6oe0KIDpEDnBFWfoN/E3IZQPChyIWloYLK+Ktv27tt9xX2HeKx2FqoFlHzBYJEkvvyqti45tlQTyFNVxA7WEcZx1o0jZmQ4xfSDBvNZQ8U9bu88H+YkuDkAAAAAwxaGSAIAIQEWAAAAdC/lo+AAHgAXXQBTEwJC5vCn2dFgOgJ886zMdSEwyNSAAAAAfy1FbwAChwGAUC8fg26Z0j4wDYsCAAAAAAFZWg==",
    "base64",
  );
  const twice = Buffer.concat([pixz, pixz]);
  expect(await parseAsync(pixz)).toMatchObject({ entries: [{ path: "a.txt" }], warnings: [] });
  expect((await parseAsync(twice)).warnings).toMatchObject([{ message: expect.stringContaining("ignoreZeros") }]);
  expect(await collect(streamTar(inChunks(twice, 9), { ignoreZeros: true, strict: true }))).toHaveLength(2);
});

it.each([
  ["lzma", "XQAAgAD//////////wA0GUnujmgh////ueAAAA=="],
  ["lz4", "AiFMGAYAAABQaGVsbG8="],
])("names what %s writes in its older format", (name, base64) =>
  expect(parseAsync(Buffer.from(base64, "base64"))).rejects.toMatchObject({
    code: "unsupported",
    message: expect.stringContaining(`compressed with ${name}`),
  }),
);
