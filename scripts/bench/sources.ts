// `npm run bench:sources`: the same questions of a 5 MiB file and of a 5 GiB one. The files are holes, and take no disk.
import { execFileSync } from "node:child_process";
import {
  closeSync,
  ftruncateSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { alignRows } from "../../src/inspect/text.js";
import { segment } from "../samples/tdms/layout.js";
import { chunk, rf64Head } from "../samples/wav/riff.js";

const SIZES = [5 * 2 ** 20, 5 * 2 ** 30];
const RUNS = 9;
const [MOST_RATIO, MOST_BYTES] = [1.5, 100e6];

const folder = mkdtempSync(join(tmpdir(), "unbyte-"));
const built = (path: string): URL => new URL(`../../dist/${path}`, import.meta.url);
const sample = (path: string): Buffer => readFileSync(new URL(`../../samples/${path}`, import.meta.url));

/** What lies before a hole of `size` bytes, and after it. */
const FILES: Record<string, (size: number) => [Uint8Array, Uint8Array]> = {
  tar(size) {
    const header = Buffer.alloc(512);
    header.write("disk.img");
    header.write(size.toString(8).padStart(11, "0"), 124);
    header.write(" ".repeat(8), 148);
    header.write(`${header.reduce((sum, byte) => sum + byte).toString(8)}\0`, 148);
    return [header, sample("tar/notes.tar")];
  },
  wav: (size) => [rf64Head({ channels: 2 }, size), chunk("LIST", "INFO", chunk("INAM", "Night"))],
  tdms(size) {
    const channels = ["a", "b"].map((name) => ({ path: `/'g'/'${name}'`, index: { code: 10, count: size / 16 } }));
    const head = segment(channels, { data: Buffer.of(0) }).subarray(0, -1);
    head.writeBigUInt64LE(BigInt(head.length - 28 + size), 12);
    return [head, segment([{ path: "/", properties: { name: "Night" } }])];
  },
  exe: () => [sample("pe/x64-app.exe"), Buffer.from("tail")],
};

function write(kind: string, size: number): string {
  const [path, [before, after]] = [join(folder, `${size}.${kind}`), FILES[kind](size)];
  const file = openSync(path, "w");
  ftruncateSync(file, before.length + size);
  writeSync(file, before, 0, before.length, 0);
  writeSync(file, after, 0, after.length, before.length + size);
  closeSync(file);
  return path;
}

type Call = (path: string, size: number) => string[];

const library =
  (expression: string): Call =>
  (path) => [
    "--input-type=module",
    "--eval",
    `import { parse } from "${built("src/index.js")}";
    import { openFile } from "${built("src/node.js")}";
    const file = parse(openFile(${JSON.stringify(path)}));
    console.log(${expression});`,
  ];

const command =
  (words: (size: number) => string): Call =>
  (path, size) => [fileURLToPath(built("cli/main.js")), ...words(size).split(" ").filter(Boolean), path];

const QUESTIONS: [question: string, kind: string, call: Call][] = [
  ["Library: a tar's last entry", "tar", library("file.entries.at(-1).bytes()")],
  ["Library: a WAV's tags and last frames", "wav", library("file.info, file.samples({ start: file.frames - 8000 })")],
  ["Library: a PE's tables", "exe", library("JSON.stringify(file)")],
  ["Command: a tar's listing", "tar", command(() => "")],
  ["Command: one entry", "tar", command(() => "export --to bin --entry notes/hello.txt")],
  ["Command: a WAV's summary", "wav", command(() => "")],
  ["Command: its last frames", "wav", command((size) => `export --to csv --start ${size / 4 - 8000}`)],
  ["Command: a TDMS file's summary", "tdms", command(() => "")],
  ["Command: its last values", "tdms", command((size) => `export --to csv --start ${size / 16 - 8000}`)],
  ["Command: its dump", "tdms", command(() => "dump")],
  ["Command: a PE's summary", "exe", command(() => "")],
  ["Command: its dump", "exe", command(() => "dump")],
];

/** The median time and the highest peak. The shell keeps this process's peak from being handed down. */
function measure(args: readonly string[]): { milliseconds: number; peak: number } {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    execFileSync("sh", ["-c", '"$@"; exit $?', "sh", process.execPath, "--require", "./peak.cjs", ...args], {
      cwd: folder,
    });
    return [performance.now() - start, Number(readFileSync(join(folder, "peak"), "utf8"))];
  });
  return {
    milliseconds: runs.sort(([a], [b]) => a - b)[RUNS >> 1][0],
    peak: Math.max(...runs.map(([, peak]) => peak)),
  };
}

try {
  const peak = "String(process.resourceUsage().maxRSS * 1024)";
  writeFileSync(join(folder, "peak.cjs"), `process.on("exit", () => require("fs").writeFileSync("peak", ${peak}));`);
  const rows = QUESTIONS.map(([question, kind, call]) => {
    const [small, large] = SIZES.map((size) => measure(call(write(kind, size), size)));
    const ratio = large.milliseconds / small.milliseconds;
    const isMissed = ratio > MOST_RATIO || large.peak > MOST_BYTES;
    if (isMissed) process.exitCode = 1;
    const times = [small, large].map(({ milliseconds }) => `${milliseconds.toFixed(0)} ms`);
    return [question, ...times, `${ratio.toFixed(2)}×`, `${Math.round(large.peak / 1e6)} MB`, isMissed ? "MISSED" : ""];
  });
  console.log(alignRows([["Question", "5 MiB", "5 GiB", "Ratio", "Peak memory", ""], ...rows], "lrrrrl").join("\n"));
} finally {
  rmSync(folder, { recursive: true });
}
