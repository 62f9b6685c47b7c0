// NI's scales are numbered properties. Each takes stored values or other scales as its input, and the last is the result.
import { allocate } from "../../runtime/memory.js";
import { ValueError } from "../../runtime/parse-error.js";
import { quote } from "../../runtime/text.js";
import { STORED } from "../segments/objects.js";
import type { Numbers } from "../values/numbers.js";
import { linear, polynomial, table } from "./curves.js";
import { rtd, strain, thermistor } from "./sensors.js";
import { type Kernel, type Properties, Settings } from "./settings.js";
import { givesVoltage, thermocouple } from "./thermocouple.js";

/** @param stored Gives the stored values that have a number, in new memory. */
export type Scale = (stored: (id: number) => Numbers) => Numbers;

export type Scaling = { readonly scale?: Scale; readonly inputs: readonly number[] } | { readonly fault: string };

const KERNELS = /* @__PURE__ */ new Map<string, (settings: Settings, isColdJunction: boolean) => Kernel>([
  ["Linear", linear],
  ["Polynomial", polynomial],
  ["Table", table],
  ["RTD", rtd],
  ["Thermistor", thermistor],
  ["Thermocouple", thermocouple],
  ["Strain", strain],
]);

/** A thermocouple with its cold junction takes 14. The bound ends scales that lead round in a circle. */
const MOST_STEPS = 100;

function doubles(numbers: Numbers): Float64Array<ArrayBuffer> {
  if (numbers[Symbol.toStringTag] === "Float64Array") return numbers as Float64Array<ArrayBuffer>;
  const values = allocate(Float64Array, numbers.length);
  if (typeof numbers[0] === "bigint") for (let i = 0; i < values.length; i++) values[i] = Number(numbers[i]);
  else if (values.length > 0) values.set(numbers as ArrayLike<number>);
  return values;
}

function applied(kernel: Kernel, input: Scale): Scale {
  return (stored) => {
    const values = doubles(input(stored));
    kernel(values);
    return values;
  };
}

/** DAQmx's Subtract takes its left operand from its right one. */
function combined(sign: number, left: Scale, right: Scale): Scale {
  return (stored) => {
    const [others, values] = [doubles(left(stored)), doubles(right(stored))];
    for (let i = 0; i < values.length; i++) values[i] += sign * others[i];
    return values;
  };
}

function countScales(properties: Properties): number {
  let count = 0;
  for (const name of properties.keys()) {
    const id = /^NI_Scale\[(\d+)\]_Scale_Type$/.exec(name)?.[1];
    if (id !== undefined) count = Math.max(count, Number(id) + 1);
  }
  return count;
}

function plan(properties: Properties, last: number): Scaling {
  const inputs: number[] = [];
  let steps = 0;
  function scaleAt(id: number, isColdJunction: boolean): Scale {
    if (++steps > MOST_STEPS) throw new ValueError("its scales lead round in a circle, or are too many");
    const stated = properties.get(`NI_Scale[${id}]_Scale_Type`);
    if (stated === undefined) {
      inputs.push(id);
      return (stored) => stored(id);
    }
    const type = String(stated);
    const settings = new Settings(properties, `NI_Scale[${id}]_${type}_`);
    if (type === "Add" || type === "Subtract") {
      const operand = (side: string): Scale => scaleAt(settings.number(`${side}_Operand_Input_Source`), isColdJunction);
      return combined(type === "Add" ? 1 : -1, operand("Left"), operand("Right"));
    }
    const source = settings.number("Input_Source", STORED) >>> 0;
    // It marks values that were written through the TDMS Advanced functions, and changes nothing.
    if (type === "AdvancedAPI") return scaleAt(source, isColdJunction);
    const kernel = KERNELS.get(type)?.(settings, isColdJunction);
    if (!kernel) throw new ValueError(`scales of the type ${quote(type)} are not known`);
    return applied(kernel, scaleAt(source, isColdJunction || (type === "Thermocouple" && givesVoltage(settings))));
  }
  // A scale that others lead up to is missing, and is not taken for the stored values.
  if (last < countScales(properties) || countScales(properties) === 0) return { scale: scaleAt(last, false), inputs };
  throw new ValueError(`NI_Scale[${last}]_Scale_Type is missing`);
}

/** What the properties of a file, group or channel say of scaling, if they say anything. */
export function scalingIn(properties: Properties): Scaling | undefined {
  if (properties.get("NI_Scaling_Status") === "scaled") return { inputs: [] };
  try {
    const count = new Settings(properties, "").number("NI_Number_Of_Scales", countScales(properties));
    return count > 0 ? plan(properties, count - 1) : undefined;
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    return { fault: error.message };
  }
}
