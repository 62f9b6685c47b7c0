// Native libraries on the same input, through Debian's python3-soundfile and python3-pil, and npTDMS.
import { spawnSync } from "node:child_process";

const CALLS = {
  // It gives interleaved frames, which spares it the parting of channels.
  libsndfile: ["import soundfile", 'soundfile.read(path, dtype="float32")'],
  Pillow: ["from PIL import Image", 'Image.open(path).convert("RGBA")'],
  npTDMS: [
    'import io, nptdms, sys; data = open(sys.argv[1], "rb").read()',
    "[channel[:] for group in nptdms.TdmsFile.read(io.BytesIO(data)).groups() for channel in group.channels()]",
  ],
} as const;

export type Native = keyof typeof CALLS;

/** The median of five runs, in milliseconds; nothing if the library is not installed or refuses the file. */
export function timeNative(native: Native, path: string): number | undefined {
  const [imports, call] = CALLS[native];
  const script = `${imports}
import statistics, sys, timeit
path = sys.argv[1]
print(1000 * statistics.median(timeit.repeat(lambda: ${call}, number=1, repeat=5)))`;
  const { status, stdout } = spawnSync("/usr/bin/python3", ["-c", script, path], { encoding: "utf8" });
  return status === 0 ? Number(stdout) : undefined;
}
