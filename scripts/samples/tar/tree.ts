// The files that the sample archives are made of.
import { chmodSync, closeSync, ftruncateSync, linkSync, mkdirSync, openSync, symlinkSync, writeFileSync, writeSync } from "node:fs";
import { dirname, join } from "node:path";

/** It fits only if ustar splits it into a prefix and a name. */
export const DEEP = `${"deep-folder/".repeat(10)}leaf.txt`;
/** Longer than a block. */
export const LONG = `${"a-rather-long-folder-name/".repeat(21)}leaf.txt`;
export const LONG_LINK = LONG.replace("leaf.txt", "again.txt");

export function makeTree(root: string): void {
  const write = (path: string, content: string, mode = 0o644): void => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
    chmodSync(join(root, path), mode);
  };
  write("notes/hello.txt", "Hello, tar\n");
  write("notes/empty", "");
  write("notes/run.sh", "echo running\n".repeat(50), 0o755);
  chmodSync(join(root, "notes"), 0o755);
  linkSync(join(root, "notes/hello.txt"), join(root, "notes/same.txt"));
  symlinkSync("hello.txt", join(root, "notes/latest"));
  write("grüße-Ω.txt", "UTF-8\n");
  write(DEEP, "deep\n");
  write(LONG, "long\n");
  linkSync(join(root, LONG), join(root, LONG_LINK));

  // More parts than an old GNU header has room for, and a hole at each end.
  write("holes.bin", "");
  const file = openSync(join(root, "holes.bin"), "r+");
  for (let part = 1; part <= 5; part++) writeSync(file, `part ${part}`, part * 8192 + part);
  ftruncateSync(file, 60_000);
  closeSync(file);
}
