// Has the compiler check a description, and finds the place of the mistakes that it reports without one.
import { compile } from "./loading/compiler.js";
import { describe } from "./model/describe.js";
import { DescriptionError } from "./loading/description-error.js";
import { fieldsOf, type Module } from "./model/model.js";
import type { SourceSet } from "./loading/source.js";
import { translateExpressions } from "./expressions/translate.js";

async function failureOf(work: () => Promise<unknown>): Promise<DescriptionError | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (error instanceof DescriptionError) return error;
    throw error;
  }
}

/** The `valid` without which the error is gone. */
async function blameValid(
  set: SourceSet,
  modules: readonly Module[],
  { reason }: DescriptionError,
): Promise<DescriptionError | undefined> {
  for (const { ksy, owner, path } of modules.flatMap(({ structs }) => structs.flatMap(fieldsOf))) {
    const { valid } = ksy;
    if (valid === undefined) continue;
    delete ksy.valid;
    const without = await failureOf(() => compile(set, "javascript"));
    ksy.valid = valid;
    if (without?.reason !== reason) return owner.module.source.error([...path, "valid"], reason);
  }
  return undefined;
}

/** The compiler places a wrong argument at the switch. Its case is the first one that the error needs. */
async function blameCase(
  set: SourceSet,
  modules: readonly Module[],
  error: DescriptionError,
): Promise<DescriptionError | undefined> {
  for (const { ksy, owner, path } of modules.flatMap(({ structs }) => structs.flatMap(fieldsOf))) {
    const choice = ksy.type;
    if (typeof choice !== "object" || `${[...path, "type"]}` !== `${error.path}`) continue;
    const { cases = {} } = choice;
    const left = (choice.cases = { ...cases });
    try {
      for (const key of Object.keys(cases).reverse()) {
        if (!String(cases[key]).includes("(")) continue;
        left[key] = "u1";
        const without = await failureOf(() => compile(set, "javascript"));
        if (without?.message !== error.message)
          return owner.module.source.error([...error.path, "cases", key], error.reason);
      }
    } finally {
      choice.cases = cases;
    }
  }
  return undefined;
}

export async function validate(set: SourceSet): Promise<void> {
  const error = await failureOf(() => compile(set, "javascript"));
  if (!error) return;
  const isOfArguments = error.path.at(-1) === "type" && /argument|parameter/.test(error.reason);
  if (error.path.length > 0 && !isOfArguments) throw error;
  try {
    const modules = describe(set.sources);
    if (isOfArguments) throw (await blameCase(set, modules, error)) ?? error;
    // Each expression is checked by itself when it is translated.
    const inExpression = await failureOf(() => translateExpressions(set, modules));
    throw inExpression?.path.length ? inExpression : ((await blameValid(set, modules, error)) ?? error);
  } catch (better) {
    // A description that the compiler refused may be too odd to describe at all.
    throw better instanceof DescriptionError ? better : error;
  }
}
