// A description as a page holds it.
import { basename } from "node:path";
import type { Compiled } from "../../generator/in-memory.js";
import type { CompiledDescription } from "../../viewer/messages.js";
import type { KsyFlags } from "../described/define.js";

/** Undefined if it has a routine that needs Node. */
export function forPage({ id, script, externals }: Compiled, flags: KsyFlags): CompiledDescription | undefined {
  const name = basename(flags.ksy);
  // A page is passed on to other people, so it names no folder of this machine.
  const words = [
    "--ksy",
    name,
    ...(flags.importPath.length > 0 ? ["--import-path", "DIR"] : []),
    ...(flags.lenient ? ["--lenient"] : []),
  ];
  return externals.length === 0 ? { id, name, script, flags: words } : undefined;
}
