import { datalog, f32, string, SWEEP_TYPE, u32 } from "../../samples/labview/layout.js";
import { contender, digestOf, floor, type Job, library, random } from "../job.js";

const RECORDS = 156;
const SAMPLES = 80_000;

function recording(): Uint8Array {
  const next = random(1);
  const sweep = (): Buffer => f32(Float32Array.from({ length: SAMPLES }, () => next() * 2 - 1));
  return datalog(
    SWEEP_TYPE,
    Array.from({ length: RECORDS }, (_, i) => [string(`sweep ${i}`), u32(SAMPLES), sweep()]),
  );
}

export const jobs: Job[] = [
  {
    name: "LabVIEW, 50 MB of big-endian f32 records",
    input: recording,
    outputBytes: RECORDS * SAMPLES * 4,
    contenders: {
      async unbyte() {
        const { parseLabview } = await library();
        return contender(
          (input) => parseLabview<{ "empty array": Float32Array }>(input),
          ({ records }) => digestOf(...records.map((record) => record["empty array"])),
        );
      },
      floor: floor(...new Array<number>(RECORDS).fill(SAMPLES * 4)),
    },
  },
];
