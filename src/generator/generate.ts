// From .ksy files to the text of TypeScript modules.
import { join } from "node:path";
import { format } from "prettier";
import { describe } from "./describe.js";
import { DescriptionError } from "./description-error.js";
import { emitModule, type ModuleOptions } from "./emit-module.js";
import { loadSources, type Source } from "./source.js";
import { translateExpressions } from "./translate.js";
import { validate } from "./validate.js";

/** A folder to fill, and the kind of reader that goes there. */
export interface Target extends ModuleOptions {
  readonly folder: string;
}

export interface Generated {
  /** The text of each output file, by its path. */
  readonly files: Map<string, string>;
  /** One message for each description that failed. */
  readonly errors: Set<string>;
  /** Every description that was read, imports included. */
  readonly inputs: Set<string>;
}

/** Generates each description, and those that it imports, into every target. One that fails does not stop the rest. */
export async function generate(
  files: readonly string[],
  importPaths: readonly string[],
  targets: readonly Target[],
): Promise<Generated> {
  const result: Generated = { files: new Map(), errors: new Set(), inputs: new Set() };
  const done = new Map<string, Source>();
  for (const file of files) {
    try {
      const set = loadSources(file, importPaths);
      for (const source of set.sources) {
        result.inputs.add(source.file);
        const twin = done.get(source.id);
        if (twin && twin.file !== source.file)
          throw source.error(["meta", "id"], `${twin.file} has the same id, and so the same output`);
      }
      if (done.has(set.sources[0].id)) continue;
      await validate(set);
      const modules = describe(set.sources);
      await translateExpressions(set, modules);
      const fresh = modules.filter(({ source }) => !done.has(source.id));
      const texts = fresh.flatMap((module) =>
        targets.map((target) => [join(target.folder, `${module.source.id}.ts`), emitModule(module, target)]),
      );
      for (const [path, text] of texts)
        result.files.set(path, await format(text, { parser: "typescript", printWidth: 120 }));
      for (const { source } of fresh) done.set(source.id, source);
    } catch (error) {
      result.errors.add(
        error instanceof DescriptionError ? error.message : `${file}: the generator failed: ${(error as Error).stack}`,
      );
    }
  }
  return result;
}
