// What decompression may take, and who is blamed when it fails.
import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parseAsync, parseTar, streamTar } from "../../src/index.js";
import { failureOf } from "../support/errors.js";
import { readSample, ROOT } from "../support/samples.js";
import { collect, inChunks } from "../support/sources.js";
import { archive, member } from "../tar/blocks.js";

const sample = (file) => readSample("compressed", file);
const limitNamed = (name) => ({ code: "limit", message: expect.stringContaining(`limits.${name}`) });

it.each([
  ["dict128.tar.xz", 2 ** 27],
  ["long.tar.zst", 2 ** 30],
])("holds the window of %s to windowBytes", async (file, windowBytes) => {
  await expect(parseAsync(sample(file), { limits: { windowBytes } })).resolves.toMatchObject({ format: "tar" });
  const limits = { windowBytes: windowBytes - 1 };
  await expect(parseAsync(sample(file), { limits })).rejects.toMatchObject(limitNamed("windowBytes"));
});

it.each(["twice.tar.gz", "blocks.tar.xz", "plain.tar.zst", "blocks.tar.bz2"])(
  "holds a stream of %s to streamInflatedBytes, and not to inflatedBytes",
  async (file) => {
    const list = (limits) => collect(streamTar(inChunks(sample(file), 500), { limits }));
    // Two entries, which tarfile pads to a multiple of 10,240 bytes.
    expect(await list({ streamInflatedBytes: 163_840, inflatedBytes: 1 })).toHaveLength(2);
    await expect(list({ streamInflatedBytes: 163_839 })).rejects.toMatchObject(limitNamed("streamInflatedBytes"));
  },
);

it("refuses gzip of several members that passes inflatedBytes", () => {
  const bytes = Buffer.concat(Array(3).fill(gzipSync(Buffer.alloc(2 ** 16))));
  expect(parseTar(bytes, { limits: { inflatedBytes: 3 * 2 ** 16 } }).entries).toEqual([]);
  const limits = { inflatedBytes: 3 * 2 ** 16 - 1 };
  expect(failureOf(() => parseTar(bytes, { limits }))).toMatchObject(limitNamed("inflatedBytes"));
});

it("lets the event loop turn while it decodes", async () => {
  // Loading the decoder would turn it too. With this clock, every step has taken long.
  await parseAsync(sample("blocks.tar.xz"));
  let [now, turns] = [0, 0];
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
  let next = setImmediate(function count() {
    turns++;
    next = setImmediate(count);
  });
  onTestFinished(() => (clock.mockRestore(), clearImmediate(next)));
  await parseAsync(Buffer.concat(Array(20).fill(sample("blocks.tar.xz"))));
  expect(turns).toBeGreaterThan(60);
});

it("does not have Node load fetch in order to turn the loop", () => {
  const script = `import { pacer } from "./dist/src/runtime/streaming/pace.js";
    const pace = pacer();
    Date.now = () => Infinity;
    await pace();
    console.log(process.moduleLoadList.join());`;
  const loaded = execFileSync(process.execPath, ["--input-type=module", "--eval", script], { cwd: ROOT });
  expect(String(loaded)).toContain("NativeModule");
  expect(String(loaded)).not.toContain("undici");
});

it("reads zstd that begins with any skippable frame", async () => {
  const skipped = Buffer.from("5f2a4d18040000006d657461", "hex");
  expect(await parseAsync(Buffer.concat([skipped, sample("ring.stl.zst")]))).toMatchObject({ triangleCount: 120 });
});

describe("a bad header under gzip", () => {
  const sound = archive(member({ name: "first" }, "x"), member({ name: "second" }, "y"));
  const spoil = (bytes) => Buffer.from(bytes.toString("latin1").replace("second", "sekond"), "latin1");
  const failures = async (bytes) => [
    failureOf(() => parseTar(bytes)),
    await parseAsync(bytes).catch((error) => error),
    await collect(streamTar(inChunks(bytes, 100))).catch((error) => error),
  ];

  it("is blamed on gzip if that was damaged", async () => {
    for (const error of await failures(spoil(gzipSync(sound, { level: 0 }))))
      expect(error).toMatchObject({ format: "tar", reason: "the gzip data is damaged: its CRC-32 does not match" });
  });

  it("is blamed on the archive if it was so before", async () => {
    for (const { reason } of await failures(gzipSync(spoil(sound)))) expect(reason).toMatch(/^the header of(?!.*gzip)/);
  });
});
