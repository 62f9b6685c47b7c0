// The compiler words its errors with its own syntax trees and classes. Here they become what the description says.
import type { NodePath } from "./description-error.js";
import type { KsyType } from "./ksy.js";

const LEAF = /\b(?:IntNum|identifier|Bool)\((\w+)\)|\bIntNum\(-(\d+)\)|\bStr\((.*)\)/gs;

/** The names, numbers and texts of a case, as the compiler prints them. */
function leavesOf(key: string): string[] {
  return (key.match(/".*"|'.*'|\w+/gs) ?? []).map((word) => {
    if (/^["']/.test(word)) return word.slice(1, -1);
    const digits = word.replaceAll("_", "");
    return /^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(digits) ? String(BigInt(digits)) : word;
  });
}

/** The key of `cases` that the compiler has printed as `tree`. */
function caseOf(cases: unknown, tree: string): string | undefined {
  const keys = Object.keys(Object(cases));
  if (keys.includes(tree)) return tree;
  const leaves = [...tree.matchAll(LEAF)].map((match) => match[1] ?? match[2] ?? match[3]);
  const isNegative = /Minus|IntNum\(-/.test(tree);
  // An enum's label may have the names of types before it.
  return keys.find(
    (key) => key.startsWith("-") === isNegative && `${leavesOf(key).slice(-leaves.length)}` === `${leaves}`,
  );
}

/** @param printed Such as `seq/1/type/cases/IntNum(16)/type`. */
export function pathIn(ksy: KsyType, printed: string): NodePath {
  const [, before = printed, tree] = /^(.*?\/(?:type|endian)\/cases)\/(.*?)(?:\/type)?$/s.exec(printed) ?? [];
  const path = before.split("/").filter(Boolean);
  if (tree === undefined) return path;
  const key = caseOf(
    path.reduce<unknown>((node, step) => Object(node)[step], ksy),
    tree,
  );
  return key === undefined ? path : [...path, key];
}

/** A class, with its arguments if it has any. They nest no more deeply than this. */
const TYPE = /\b([A-Z]\w*Type\w*)(\((?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*\))?/g;

const KINDS = [
  [/^Array|^CalcArray/, "a list"],
  [/Str(?!uct|eam)/, "text"],
  [/Bytes/, "bytes"],
  [/Boolean|BitsType1/, "a boolean"],
  [/Int|Bits/, "an integer"],
  [/Float/, "a float"],
] as const;

export function withPlainTypes(reason: string): string {
  return reason.replace(TYPE, (printed, name: string, args = "") => {
    const id = /^\(List\(([^()]*)\)/.exec(args)?.[1].replaceAll(", ", "::");
    if (id && name === "EnumType") return `the enum ${id}`;
    if (id && name.includes("UserType")) return `the type ${id}`;
    return KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? printed;
  });
}
