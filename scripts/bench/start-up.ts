import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const RUNS = 31;

/** The command on a small file against an empty script, in alternating runs. */
export function measureStartUp(): string {
  writeFileSync("dist/empty.cjs", "");
  const commands = [["dist/empty.cjs"], ["../../dist/cli/main.js", "../../samples/stl/ring.stl"]];
  const times: number[][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    commands.forEach((args, i) => {
      const start = performance.now();
      execFileSync(process.execPath, args);
      times[i].push(performance.now() - start);
    });
  }
  const [empty, ours] = times.map((list) => list.sort((a, b) => a - b)[RUNS >> 1]);
  return `Start-up: unbyte FILE ${ours.toFixed(0)} ms, an empty script ${empty.toFixed(0)} ms: ${(ours - empty).toFixed(0)} ms more`;
}
