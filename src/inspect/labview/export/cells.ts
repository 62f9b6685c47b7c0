// The scalars of a table as CSV cells. Each cell begins with its comma, so that a row is their concatenation.
import type { LabviewComplex, LabviewType, LabviewValue, LabviewVariant } from "../../../index.js";
import { isComplexKind, isNumberKind } from "../../../labview/internal.js";
import { jsonPieces } from "../../export/json-text.js";
import { csvNumber, csvText } from "../../table/csv.js";
import { type Part, valueAt } from "./table.js";

export type Cells = (value: LabviewValue) => string;

function variantText({ value, attributes }: LabviewVariant): string {
  const plain = Object.keys(attributes).length === 0;
  if (plain && typeof value !== "object") return typeof value === "number" ? csvNumber(value) : anyText(value);
  return csvText([...jsonPieces(plain ? value : { value, attributes })].join(""));
}

function anyText(value: LabviewValue): string {
  return typeof value === "string" || typeof value === "object" ? csvText(String(value)) : String(value);
}

function textOf(type: LabviewType): Cells {
  if (type.kind === "enum") return (index) => anyText(type.items[index as number] ?? index);
  if (type.kind === "variant") return (variant) => variantText(variant as LabviewVariant);
  if (isComplexKind(type.kind)) {
    return (value) => `${csvNumber((value as LabviewComplex).re)},${csvNumber((value as LabviewComplex).im)}`;
  }
  return isNumberKind(type.kind) ? (value) => csvNumber(value as number) : anyText;
}

export function cellsOf(scalars: readonly Part[]): Cells {
  const texts = scalars.map(({ type }) => textOf(type));
  return (value) => {
    let cells = "";
    for (let i = 0; i < texts.length; i++) cells += `,${texts[i](valueAt(value, scalars[i]))}`;
    return cells;
  };
}

/** The heading of whatever lies at `keys`. The record itself has none, and goes by `fallback`. */
export function nameOf(keys: readonly string[], fallback: string): string {
  return keys.length > 0 ? keys.join(".") : fallback;
}

export function headingsOf(scalars: readonly Part[], outer: readonly string[], fallback: string): string[] {
  return scalars.flatMap(({ keys, type }) => {
    const name = nameOf([...outer, ...keys], fallback);
    return isComplexKind(type.kind) ? [`${name}.re`, `${name}.im`] : [name];
  });
}
