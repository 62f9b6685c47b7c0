// The function that gives the items of a closing list as they arrive.
import { itemType } from "../expressions/infer.js";
import type { Module } from "../model/model.js";
import { localName, pascalCase } from "../model/names.js";
import { parameters } from "./constructor.js";
import { type Emitter, isStreamed } from "./emitter.js";
import { emitItem } from "./field.js";

export function emitStream({ structs: [root] }: Module, emitter: Emitter): string[] {
  const list = root.seq.at(-1);
  if (!list || !isStreamed(list, emitter)) return [];
  const name = `stream${pascalCase(root.id)}`;
  const passed = root.params.map(({ name }) => localName(name));
  const args = ["io", ...(passed.length ? ["undefined", "undefined", ...passed] : [])];
  const declared = ["_source: rt.ByteSource | rt.RandomSource", ...parameters(root, emitter)];
  const item = emitter.rewriter.imports.typeOf(itemType(list));
  // The root has only the latest bytes, so an item must keep its own.
  const read = emitItem(list, "_io", (code) => `item = ${code};`, false, {
    ...emitter,
    lazy: false,
    releases: false,
  }).join("\n");
  return [
    `/** The fields before \`${list.property}\`, and each of its items as soon as that has come. */
    export function ${name}(${declared.join(", ")}) {
      return rt.streamList(_source, ${root.name}, (io) => new ${root.name}(${args.join(", ")}), "${list.property}",
        function (_io${/\bindex\b/.test(read) ? ", index" : ""}): ${item} { let item: ${item}; ${read} return item; });
    }`,
    ...(emitter.traced
      ? [`Object.assign(${root.name}, { _closing: { list: "${list.property}", open: ${name} } });`]
      : []),
  ];
}
