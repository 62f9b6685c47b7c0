import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { contender, digestOf, floor, type Job, peer, random } from "../job.js";

const COUNT = 10_000_000;
const DESCRIPTION = `
meta: { id: levels }
seq:
  - { id: values, type: f4be, repeat: eos, -typed-array: true }
`;
/** Inside the package, where "unbyte/runtime" is the built one. */
const FOLDER = new URL("../../../tmp/bench/", import.meta.url);

function input(): Uint8Array {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(new URL("levels.ksy", FOLDER), DESCRIPTION);
  const generate = ["run", "--silent", "generate", "--", "levels.ksy", "--js", "--out", "."];
  execFileSync("npm", generate, { cwd: fileURLToPath(FOLDER) });

  const next = random(1);
  const bytes = Buffer.alloc(COUNT * 4);
  for (let at = 0; at < bytes.length; at += 4) bytes.writeFloatBE(next() * 2 - 1, at);
  return bytes;
}

export const jobs: Job[] = [
  {
    name: "Generated reader, ten million f4be",
    input,
    outputBytes: COUNT * 4,
    contenders: {
      async unbyte() {
        const { Levels } = await peer<{ Levels: { parse(bytes: Uint8Array): { values: Float32Array } } }>(
          new URL("levels.js", FOLDER).href,
        );
        return contender((bytes) => Levels.parse(bytes).values, digestOf);
      },
      async "Buffer.readFloatBE"() {
        return contender((bytes) => {
          const values = new Float32Array(bytes.length / 4);
          for (let i = 0; i < values.length; i++) values[i] = bytes.readFloatBE(i * 4);
          return values;
        }, digestOf);
      },
      floor: floor(COUNT * 4),
    },
  },
];
