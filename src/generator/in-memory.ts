// From a .ksy file to one piece of JavaScript, a traced reader or a writer, with nothing written to disk.
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Runtime from "../runtime/index.js";
import type * as Trace from "../runtime/trace.js";
import type * as Writing from "../runtime/writing/index.js";
import { analyze } from "./analyze.js";
import { DescriptionError } from "./loading/description-error.js";
import { emitModule } from "./emitting/module.js";
import { linkModule, TABLE } from "./output/link.js";
import { findScript, missingRoutines } from "./emitting/routines.js";
import { loadSources } from "./loading/source.js";
import { stripTypes } from "./output/strip-types.js";
import { writerName } from "./writing/writer.js";

const RUNTIME = "unbyte/runtime";
const WRITING = "unbyte/runtime/writing";
const RECORDER = "unbyte/trace";

export interface InMemoryOptions {
  readonly importPaths?: readonly string[] | undefined;
  readonly lenient?: boolean | undefined;
  /** Makes the script give the description's writer, in place of its class. */
  readonly write?: boolean;
}

export interface Compiled {
  /** The description's `meta.id`. */
  readonly id: string;
  /** A JavaScript expression of the type `Factory`. It may stand inside a `<script>` element. */
  readonly script: string;
  /** The packages and Node modules that custom `process` routines import. A page cannot run a script that has any. */
  readonly externals: readonly string[];
}

export type RootClass = new (io: Runtime.Stream) => Runtime.Reader;
export type WriteFunction = (data: unknown, options?: Writing.WriteOptions) => Uint8Array;
type Factory<T> = (rt: typeof Runtime, trace?: typeof Trace, externals?: Record<string, unknown>) => T;

/** Gathers modules, each after those that it imports. */
class Bundle {
  readonly externals = new Set<string>();
  readonly modules: string[] = [];
  /** Keys hold no folder, since a page is passed on to other people. */
  readonly keys = new Map<string, string>();
  private readonly generated: ReadonlyMap<string, string>;

  constructor(generated: ReadonlyMap<string, string>) {
    this.generated = generated;
  }

  async add(path: string): Promise<void> {
    const key = this.keyOf(path);
    const imported: string[] = [];
    let linked: string;
    try {
      const text = this.generated.get(path) ?? readFileSync(path, "utf8");
      const javascript = path.endsWith("ts") ? await stripTypes(text) : text;
      linked = linkModule(key, javascript, (specifier) => this.resolve(specifier, path, imported));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new DescriptionError(path, `cannot be loaded as a plain ES module: ${error.message}`);
    }
    for (const next of imported) await this.add(next);
    this.modules.push(linked);
  }

  keyOf(path: string): string {
    const key = this.keys.get(path) ?? `${this.keys.size} ${basename(path)}`;
    this.keys.set(path, key);
    return key;
  }

  /** Notes in `fresh` a file that has not been seen yet. */
  private resolve(specifier: string, importer: string, fresh: string[]): string {
    if (specifier === RUNTIME || specifier === RECORDER) return specifier;
    // A writer is given both runtimes as one.
    if (specifier === WRITING) return RUNTIME;
    if (!specifier.startsWith(".")) return this.external(specifier, importer);
    const named = resolve(dirname(importer), specifier);
    const reader = named.replace(/js$/, "ts");
    const path = this.generated.has(reader) ? reader : findScript(named);
    if (!path) throw new DescriptionError(importer, `${specifier} is not found`);
    if (!this.keys.has(path)) fresh.push(path);
    return this.keyOf(path);
  }

  private external(specifier: string, importer: string): string {
    try {
      const url = isBuiltin(specifier) ? specifier : pathToFileURL(createRequire(importer).resolve(specifier)).href;
      this.externals.add(url);
      return url;
    } catch (error) {
      throw new DescriptionError(
        importer,
        `${specifier} cannot be imported (${(error as NodeJS.ErrnoException).code})`,
      );
    }
  }
}

/** Throws a `DescriptionError` for a mistake in the description, or if the compiler is not installed. */
export async function compileInMemory(file: string, options: InMemoryOptions = {}): Promise<Compiled> {
  const { importPaths = [], lenient, write } = options;
  const modules = await analyze(loadSources(file, importPaths));
  const [missing] = modules.flatMap((module) => missingRoutines(module, write));
  if (missing) throw missing;
  const [{ source, structs }] = modules;
  if (structs[0].params.length > 0 && !write)
    throw source.error(["params"], "a description that takes parameters cannot read a file by itself");

  // No such folder exists, so a reader is never taken for a routine of the same name.
  const folder = resolve(source.file, "readers");
  const target = { folder, runtime: RUNTIME, lenient, ...(write ? { write } : { recorder: RECORDER, lazy: true }) };
  const pathOf = (id: string): string => resolve(folder, `${id}.ts`);
  const bundle = new Bundle(new Map(modules.map((module) => [pathOf(module.source.id), emitModule(module, target)])));
  await bundle.add(pathOf(source.id));

  const entries = [...bundle.keys.values()].map((key) => `${JSON.stringify(key)}: {}`);
  const script = `((rt, trace, externals) => {
"use strict";
const ${TABLE} = { ...externals, "${RUNTIME}": rt, "${RECORDER}": trace, ${entries.join(", ")} };
for (const importAgain of [${bundle.modules.join(",\n")}].map((run) => run())) importAgain();
return ${TABLE}[${JSON.stringify(bundle.keyOf(pathOf(source.id)))}].${write ? writerName(modules[0]) : structs[0].name};
})`;
  return { id: source.id, script: script.replace(/<(?=\/?script|!--)/gi, "\\x3C"), externals: [...bundle.externals] };
}

/** Runs a compiled description in Node, and gives its top-level class or its writer. */
export async function instantiate<T = RootClass>(
  compiled: Compiled,
  rt: typeof Runtime,
  trace?: typeof Trace,
): Promise<T> {
  const externals: Record<string, unknown> = {};
  for (const name of compiled.externals) externals[name] = await import(name);
  const factory = new Function(`return ${compiled.script}`)() as Factory<T>;
  return factory(rt, trace, externals);
}
