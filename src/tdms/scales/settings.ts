// The properties of one scale, such as NI_Scale[1]_Linear_Slope.
import { ValueError } from "../../runtime/parse-error.js";
import type { TdmsProperty } from "../properties.js";

export type Properties = ReadonlyMap<string, TdmsProperty>;

/** Changes doubles in place. */
export type Kernel = (values: Float64Array) => void;

/** The faults that it throws say why a channel cannot be scaled. */
export class Settings {
  private readonly properties: Properties;
  private readonly prefix: string;

  constructor(properties: Properties, prefix: string) {
    this.properties = properties;
    this.prefix = prefix;
  }

  number(name: string, otherwise?: number): number {
    const value = this.properties.get(this.prefix + name) ?? otherwise;
    if (typeof value === "number" || typeof value === "bigint") return Number(value);
    throw this.fault(name, value === undefined ? "is missing" : "is not a number");
  }

  /** `name[0]`, `name[1]` and so on: as many as `name_Size` says, or else as there are. */
  list(name: string): number[] {
    const items: number[] = [];
    const size = this.number(`${name}_Size`, Infinity);
    const goesOn = (): boolean => size < Infinity || this.properties.has(`${this.prefix}${name}[${items.length}]`);
    while (items.length < size && goesOn()) items.push(this.number(`${name}[${items.length}]`));
    return items;
  }

  /** What `choices` has for one of NI's codes. */
  choice<T>(name: string, choices: Readonly<Record<number, T | undefined>>, otherwise?: number): T {
    const code = this.number(name, otherwise);
    const chosen = choices[code];
    if (chosen === undefined) throw this.fault(name, `is ${code}, which is not known`);
    return chosen;
  }

  fault(name: string, what: string): ValueError {
    return new ValueError(`${this.prefix}${name} ${what}`);
  }
}
