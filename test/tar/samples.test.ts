import { inspect } from "node:util";
import { expect, it } from "vitest";
import { TarTypeflag } from "../../generated/tar.js";
import { parseTar } from "../../src/tar/index.js";
import { readSample, samplesOf, sha256 } from "../support/samples.js";
import { archive, member, pax } from "./blocks.js";

it.each(samplesOf("tar"))("reads $file as $oracle does", ({ file, bytes, expect: expected }) => {
  const { entries, compression } = parseTar(bytes);
  const observed = entries.map((entry) => ({
    ...entry,
    mtime: entry.mtime.getTime(),
    sha256: entry.type === "file" ? sha256(entry.bytes()) : undefined,
  }));
  expect(observed).toEqual(expected.entries.map((entry) => ({ ...entry, sparse: entry.path === "holes.bin" })));
  expect(compression).toBe(file.endsWith("gz") ? "gzip" : undefined);
});

it.each(samplesOf("tar"))("walks $file by the description alone", ({ bytes, expect: expected }) => {
  const { members } = parseTar(bytes).raw;
  const extensions = [
    TarTypeflag.GNU_LONG_NAME,
    TarTypeflag.GNU_LONG_LINK,
    TarTypeflag.PAX_LOCAL,
    TarTypeflag.PAX_GLOBAL,
  ];
  expect(members.filter(({ header, isEnd }) => !isEnd && !extensions.includes(header.typeflag))).toHaveLength(
    expected.entries.length,
  );
  expect(members.at(-1).isEnd).toBe(true);
});

it("follows a pax size in the description too", () => {
  const { members } = parseTar(archive(pax({ uid: 1, size: 600 }), member({ size: 0 }, "x".repeat(600)))).raw;
  expect(members.map(({ lenData }) => lenData)).toEqual([20n, 600n, 0n]);
});

it("shows the listing, and no content, in JSON and on the console", () => {
  const result = parseTar(readSample("tar", "v7.tar"));
  const common = { uid: 1000, gid: 50, uname: "", gname: "", mtime: "2023-11-14T22:13:20.000Z" };
  expect(JSON.parse(JSON.stringify(result))).toEqual({
    format: "tar",
    entries: [
      { path: "notes/hello.txt", type: "file", size: 11, mode: 0o644, ...common },
      { path: "notes/latest", type: "symlink", size: 0, mode: 0o777, linkPath: "hello.txt", ...common },
    ],
    warnings: [],
  });
  expect(inspect(result)).toMatch(/path: 'notes\/hello.txt'[^]*mtime: 2023-11-14T22:13:20/);
});
