// The official compiler, with its errors traced back to a file and line.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { DescriptionError } from "./description-error.js";
import type { KsyType } from "./ksy.js";
import type { Source, SourceSet } from "./source.js";
import { pathIn, withPlainTypes } from "./wording.js";

interface Compiler {
  compile(
    language: string,
    ksy: KsyType,
    importer: { importYaml(name: string): Promise<KsyType | undefined> },
    debug: boolean,
  ): Promise<Record<string, string>>;
}

const PACKAGE = "kaitai-struct-compiler";

/** The compiler beside this package or else in the user's project, which is where it is if this one runs from npx. */
function loadCompiler(): Compiler {
  for (const base of [import.meta.url, resolve("package.json")]) {
    try {
      const require = createRequire(base);
      return require("kaitai-struct-compiler") as Compiler;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  const advice = `It is under the GPL, so it does not come with unbyte. Install it: npm install -D ${PACKAGE}`;
  throw new DescriptionError(PACKAGE, `not installed, and a description needs it. ${advice}`);
}

/**
 * Some mistakes crash the compiler, which then prints a stack and never settles its promise. It works in microtasks
 * alone, so if it has not answered by the next turn of the event loop, it has crashed.
 */
async function run(...args: Parameters<Compiler["compile"]>): Promise<Record<string, string>> {
  const compiler = loadCompiler();
  const { error: print } = console;
  let crash: string | undefined;
  console.error = (line: string) => (crash ??= line);
  try {
    const output = await Promise.race([compiler.compile(...args), setImmediate()]);
    if (!output) throw new Error(`the Kaitai compiler crashed on this description: ${crash}`);
    return output;
  } finally {
    console.error = print;
  }
}

function explain(error: unknown, sources: readonly Source[]): Error {
  if (String(error).includes("TypeUndecidedError")) {
    const name = (error as Error).message;
    return sources[0].error([], `the type of ${name} depends on itself; state it with .as<type>`);
  }
  const match = /^(.*?): \/(.*):\n\t(?:error: )?([^]*)$/.exec((error as Error).message);
  if (!match) return sources[0].error([], withPlainTypes((error as Error).message));
  const source = sources.find(({ id }) => id === match[1]) ?? sources[0];
  return source.error(pathIn(source.ksy, match[2]), withPlainTypes(match[3].trim()));
}

/** The compiler refuses enum values of 2^63 and over. Only their names come back from it, so it can be told others. */
function withSignedEnums(ksy: KsyType): KsyType {
  const signed = (key: string): string => (/^\d{19,}$/.test(key) ? String(BigInt.asIntN(64, BigInt(key))) : key);
  const mapped = <T>(map: Record<string, T>, change: (key: string, value: T) => [string, T]): Record<string, T> =>
    map?.constructor === Object
      ? Object.fromEntries(Object.entries(map).map(([key, value]) => change(key, value)))
      : map;
  if (ksy?.constructor !== Object) return ksy;
  const { enums, types } = ksy;
  return {
    ...ksy,
    ...(enums && { enums: mapped(enums, (id, members) => [id, mapped(members, (key, name) => [signed(key), name])]) }),
    ...(types && { types: mapped(types, (id, inner) => [id, withSignedEnums(inner)]) }),
  };
}

/** Compiles the set to `language`, giving file names and their text. `contentOf` may stand in for a description. */
export async function compile(
  { sources, imports }: SourceSet,
  language: string,
  contentOf: (source: Source) => KsyType = (source) => source.ksy,
): Promise<Record<string, string>> {
  // The compiler does not say which file an import stands in, so each is renamed to the id that it resolved to.
  const prepared = (source: Source): KsyType => {
    const ksy = withSignedEnums(contentOf(source));
    const ids = imports.get(source)?.map(({ id }) => id) ?? [];
    return ids.length ? { ...ksy, meta: { ...ksy.meta, imports: ids } } : ksy;
  };
  const importYaml = async (name: string): Promise<KsyType | undefined> =>
    sources.filter(({ id }) => id === name).map(prepared)[0];
  try {
    return await run(language, prepared(sources[0]), { importYaml }, false);
  } catch (error) {
    if (error instanceof DescriptionError) throw error;
    throw explain(error, await culpritFirst(error, sources));
  }
}

/** An error in a file's own syntax is reported as "(main)" whichever file it is in, so each is tried alone. */
async function culpritFirst(error: unknown, sources: readonly Source[]): Promise<readonly Source[]> {
  const { message } = error as Error;
  if (!message?.startsWith("(main)")) return sources;
  const importYaml = (): Promise<never> => Promise.reject(new Error("not followed"));
  for (const source of sources.slice(1)) {
    try {
      await run("javascript", source.ksy, { importYaml }, false);
    } catch (own) {
      if ((own as Error).message === message) return [source, ...sources];
    }
  }
  return sources;
}
