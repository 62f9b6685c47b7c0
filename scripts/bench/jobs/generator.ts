import { generate, generated } from "../described.js";
import { contender, digestOf, floor, type Job, random } from "../job.js";

const COUNT = 10_000_000;
const DESCRIPTION = `
meta: { id: levels }
seq:
  - { id: values, type: f4be, repeat: eos, -typed-array: true }
`;

function input(): Uint8Array {
  generate("levels", DESCRIPTION);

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
        const { Levels } = await generated<{ Levels: { parse(bytes: Uint8Array): { values: Float32Array } } }>(
          "levels",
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
