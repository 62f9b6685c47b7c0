// Names classes, enums and types in one generated module, and notes which of them come from another.
import type { EnumDef, Module, StructDef } from "../model/model.js";
import { GLOBALS } from "../model/names.js";
import type { Type } from "./types.js";

const PLAIN_TYPES = {
  float: "number",
  bool: "boolean",
  string: "string",
  bytes: "Uint8Array<ArrayBuffer>",
  io: "rt.Stream",
  reader: "rt.Reader",
  absent: "undefined",
  unknown: "unknown",
};

export class Imports {
  private readonly module: Module;
  private readonly aliases = new Map<StructDef | EnumDef, string>();
  private readonly layouts = new Set<StructDef | EnumDef>();

  constructor(module: Module) {
    this.module = module;
  }

  nameOf(def: StructDef | EnumDef): string {
    if (def.module === this.module) return def.name;
    let alias = this.aliases.get(def);
    if (alias === undefined) {
      const own = [...this.module.structs, ...this.module.enums].map(({ name }) => name);
      const taken = new Set([...GLOBALS, ...own, ...this.aliases.values()]);
      for (alias = def.name; taken.has(alias);) alias += "_";
      this.aliases.set(def, alias);
    }
    return alias;
  }

  /** What tells a writer of the type. No class, routine or local has such a name. */
  layoutOf(def: StructDef): string {
    this.layouts.add(def);
    return `$${this.nameOf(def)}`;
  }

  typeOf(type: Type): string {
    switch (type.kind) {
      case "int":
        return type.enum?.big === type.big ? this.nameOf(type.enum) : type.big ? "bigint" : "number";
      case "struct":
        return this.nameOf(type.def);
      case "array":
        return type.classes?.map((name) => `${name}<ArrayBuffer>`).join(" | ") ?? `(${this.typeOf(type.item)})[]`;
      case "union":
        return [...new Set(type.options.map((option) => this.typeOf(option)))].join(" | ") || "never";
      default:
        return PLAIN_TYPES[type.kind];
    }
  }

  /** The import statements for the names that `code` uses. */
  statements(code: string, extension: "js" | "ts"): string[] {
    const used = [...this.aliases].filter(([, alias]) => new RegExp(`\\b${alias}\\b`).test(code));
    return this.module.visible.flatMap((module) => {
      const names = used
        .filter(([def]) => def.module === module)
        .flatMap(([def, alias]) =>
          (this.layouts.has(def) ? ["", "$"] : [""]).map((mark) =>
            def.name === alias ? mark + alias : `${mark}${def.name} as ${mark}${alias}`,
          ),
        );
      return names.length ? `import { ${names.sort().join(", ")} } from "./${module.source.id}.${extension}";` : [];
    });
  }
}
