import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { allSamples, readSample, ROOT, samplesOf } from "../support/samples.js";
import { startBrowser } from "./browsers.js";

const open = await startBrowser();
const stdin = {
  contents: 'export * from "unbyte"; export { exhaust } from "./scripts/fuzz/exhaust.ts";',
  resolveDir: ROOT,
};
const BUNDLE = buildSync({ stdin, bundle: true, minify: true, platform: "browser", globalName: "unbyte", write: false })
  .outputFiles[0].text;

async function withLibrary() {
  const page = await open("about:blank");
  await page.addScriptTag({ content: BUNDLE });
  return page;
}

/** Everything that a result holds, lazy members and payload included. It runs in the page and in Node. */
const READ_ALL = `(unbyte, bytes, options) => JSON.stringify(unbyte.exhaust(unbyte.parse(Uint8Array.from(bytes), options)), (_, value) =>
  value instanceof Map || ArrayBuffer.isView(value) ? [...value] : typeof value === "bigint" ? String(value) : value)`;

it("reads every sample in a browser as it does in Node", async () => {
  const page = await withLibrary();
  const inNode = new Function("bytes", "options", `${BUNDLE}; return (${READ_ALL})(unbyte, bytes, options);`);
  const formats = new Set();
  for (const { bytes, options, file } of allSamples()) {
    const args = [[...bytes], { ...options, name: file }];
    const text = await page.evaluate(`(${READ_ALL})(unbyte, ...${JSON.stringify(args)})`);
    expect(text, file).toBe(inNode(...args));
    formats.add(new Map(JSON.parse(text)).get("format"));
  }
  expect(formats.size).toBeGreaterThanOrEqual(8);
});

it("gives pixels that ImageData takes, equal to the browser's own decoding", async () => {
  const page = await withLibrary();
  const [ours, theirs] = await page.evaluate(
    async (list) => {
      const bytes = Uint8Array.from(list);
      const image = globalThis.unbyte.parseBmp(bytes);
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([bytes])), 0, 0);
      return [new ImageData(image.toRgba(), image.width), context.getImageData(0, 0, image.width, image.height)].map(
        ({ data }) => [...data],
      );
    },
    [...readSample("bmp", "rgb24.bmp")],
  );
  expect(ours).toEqual(theirs);
});

it("reads each compression from a File", async () => {
  const page = await withLibrary();
  for (const { file, bytes, expect: expected } of samplesOf("compressed")) {
    const read = async ([list, name]) => {
      const { format, warnings } = await globalThis.unbyte.parseAsync(new File([Uint8Array.from(list)], name));
      return { format, warnings };
    };
    expect(await page.evaluate(read, [[...bytes], file]), file).toEqual({ format: expected.format, warnings: [] });
  }
});

it("decodes text from a resizable buffer", async () => {
  const page = await withLibrary();
  const paths = await page.evaluate(
    (list) => {
      const buffer = new ArrayBuffer(list.length, { maxByteLength: 2 * list.length });
      new Uint8Array(buffer).set(list);
      return globalThis.unbyte.parseTar(buffer).entries.map(({ path }) => path);
    },
    [...readSample("tar", "ustar-prefix.tar")],
  );
  expect(paths).toContain("grüße-Ω.txt");
});

it("streams from a Blob", async () => {
  const page = await withLibrary();
  const [streamed, whole] = await page.evaluate(
    async (list) => {
      const { parseTar, streamTar } = globalThis.unbyte;
      const bytes = Uint8Array.from(list);
      const paths = [];
      for await (const { path } of streamTar(new Blob([bytes]))) paths.push(path);
      return [paths, parseTar(bytes).entries.map(({ path }) => path)];
    },
    [...readSample("tar", "notes.tar.gz")],
  );
  expect([streamed, whole.length > 0]).toEqual([whole, true]);
});
