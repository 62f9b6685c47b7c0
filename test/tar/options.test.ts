import { describe, expect, it } from "vitest";
import { parseTar, streamTar } from "../../src/tar/index.js";
import { unbyte } from "../support/command.js";
import { collect, inChunks } from "../support/sources.js";
import { archive, member, pax } from "./blocks.js";

async function read(bytes, options) {
  const { entries, warnings } = parseTar(bytes, options);
  const stream = streamTar(inChunks(bytes, 300), options);
  expect([JSON.stringify(await collect(stream)), stream.warnings]).toEqual([JSON.stringify(entries), warnings]);
  return { entries, paths: entries.map(({ path }) => path), warnings };
}

// Expected values: GNU tar 1.34 -ti.
describe("ignoreZeros", () => {
  const joined = Buffer.concat([
    archive(member({ name: "a" })),
    Buffer.alloc(8704),
    archive(member({ name: "b" }, "two")),
  ]);

  it("reads archives that were joined", async () => {
    expect(await read(joined, { ignoreZeros: true })).toMatchObject({ paths: ["a", "b"], warnings: [] });
    expect(await read(joined)).toMatchObject({
      paths: ["a"],
      warnings: [{ message: expect.stringContaining("ignoreZeros") }],
    });
  });

  it("still warns if the last has no end blocks", async () =>
    expect((await read(joined.subarray(0, -1024), { ignoreZeros: true })).warnings).toMatchObject([
      { code: "truncated" },
    ]));

  it("is a flag, without which a missing entry comes with the warning", () => {
    const args = ["export", "-", "--to", "bin", "--entry", "b"];
    expect(unbyte([...args, "--ignore-zeros"], { input: joined }).stdout).toBe("two");
    expect(unbyte(args, { input: joined }).stderr).toMatch(/--ignore-zeros[^]*no entry/);
  });
});

// Expected values: Python's gbk codec.
describe("encoding", () => {
  const GBK = "\xca\xfd\xbe\xdd";
  const options = { encoding: "gbk" };

  it("applies to every name in a header, and to long names", async () => {
    const short = member({ name: GBK, prefix: GBK, type: "2", link: GBK, uname: GBK, gname: GBK });
    const long = [member({ type: "L" }, `${GBK}\0`), member({ type: "K" }, `${GBK}\0`), member({ type: "2" })];
    expect((await read(archive(short, ...long), options)).entries).toMatchObject([
      { path: "数据/数据", linkPath: "数据", uname: "数据", gname: "数据" },
      { path: "数据", linkPath: "数据" },
    ]);
  });

  it("applies to a pax name only if that is not UTF-8", async () => {
    const paths = [{ path: "\xc3\xa9" }, { path: GBK }, { hdrcharset: "BINARY", path: "\xc3\xa9" }];
    const bytes = archive(...paths.flatMap((records) => [pax(records), member({})]));
    expect((await read(bytes, options)).paths).toEqual(["é", "数据", "茅"]);
  });

  it("warns of a name that is not in it, and refuses one that does not exist", async () => {
    expect((await read(archive(member({ name: "\xca" })), options)).warnings).toMatchObject([{ code: "malformed" }]);
    expect(() => parseTar(archive(), { encoding: "klingon" })).toThrow(TypeError);
  });
});
