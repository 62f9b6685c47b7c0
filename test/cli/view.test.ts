import { existsSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { commandLine } from "../../src/viewer/toolbar/command-line.js";
import { scratch, unbyte } from "../support/command.js";
import { readSample, ROOT, samplePath } from "../support/samples.js";

const dataOf = (page) => JSON.parse(/<script id="data"[^>]*>(.*?)<\/script>/.exec(page)[1]);

it("writes the same page with a file as without, but for the data", () => {
  const [empty, full] = [[], [samplePath("stl", "ring.stl")]].map(
    (file) => unbyte(["view", ...file, "-o", "-"]).stdout,
  );
  const shell = (page) => page.replace(/<script id="data".*?<\/script>/, "");
  expect(shell(full) === shell(empty)).toBe(true);
  expect(Buffer.from(dataOf(full).file.bytes.base64, "base64")).toEqual(readSample("stl", "ring.stl"));
});

it("sets the controls to the flags as they were typed, before or after the command's name", () => {
  const args = ["--skip-past", "END\\r\\n", "view", "--no-size-prefix", "--port", "1", "--port", "0x2", "-o", "-"];
  expect(dataOf(unbyte(args).stdout).settings).toEqual({
    "--skip-past": "END\\r\\n",
    "--no-size-prefix": "",
    "--port": "1,0x2",
  });
});

it("writes no page for channels that do not suit the file", () => {
  const cwd = scratch();
  const { status } = unbyte(["view", samplePath("labview", "sweeps.DAT"), "--channels", "7", "-o", "a.html"], { cwd });
  expect([status, existsSync(join(cwd, "a.html"))]).toEqual([2, false]);
});

it("quotes a command's words for a shell", () => {
  expect(commandLine(["a b.dat", "--type", "f32[]", "$(x)'.dat"])).toBe(
    `unbyte "a b.dat" --type "f32[]" '$(x)'\\''.dat'`,
  );
});

it("carries the whole licence of each package in the page", () => {
  const { stdout } = unbyte(["view", "-o", "-"]);
  for (const name of ["pako", "uplot", "zstddec", "fflate", "@noble/hashes", "@openpgp/unbzip2-stream"])
    expect(stdout).toContain(readFileSync(join(ROOT, "node_modules", name, "LICENSE"), "utf8").trim());
  expect(stdout).toContain("Jean-loup Gailly and Mark Adler");
});

it("writes an excerpt of a WAV that is too large to hold, from the range that is asked for", () => {
  const header = Buffer.from(readSample("wav", "pcm8.wav").subarray(0, 36));
  header.writeUInt32LE(3e9 + 36, 4);
  const cwd = scratch({
    "a.wav": Buffer.concat([header, Buffer.from("data"), Buffer.from(Uint32Array.of(3e9).buffer)]),
  });
  truncateSync(join(cwd, "a.wav"), 3e9 + 44);
  const { status, stdout } = unbyte(["view", "a.wav", "--end", "100", "-o", "-"], { cwd });
  const { layout, exports, size } = dataOf(stdout).file.excerpt;
  expect([status, size, layout.upTo, exports.map(({ kind }) => kind)]).toEqual([
    0,
    3e9 + 44,
    undefined,
    ["csv", "npy", "wav"],
  ]);
});
