import { LabviewTimestamp } from "../../labview/internal.js";
import type { FieldFacts } from "../../runtime/trace.js";
import { float32Text } from "../text.js";
import { type FieldNode, integerHex } from "./field-node.js";

const LONGEST_TEXT = 1000;

function shortened(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

function unpadded(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\0") end--;
  return text.slice(0, end);
}

/** The bytes as text, if they are printable UTF-8 but for zero padding. */
function asText(bytes: Uint8Array): string | undefined {
  const text = unpadded(
    new TextDecoder().decode(bytes.subarray(0, LONGEST_TEXT + 1), { stream: bytes.length > LONGEST_TEXT }),
  );
  return text === "" || /[\p{C}\ufffd]/u.test(text.replace(/[\t\n\r]/g, "")) ? undefined : text;
}

/** What a node shows of its value. */
export function describeValue(value: unknown, { type = "", enum: names }: Partial<FieldFacts>): Partial<FieldNode> {
  if (typeof value === "boolean") return { value };
  if (value instanceof LabviewTimestamp) return { value: String(value) };
  const text = value instanceof Uint8Array && type !== "array" ? asText(value) : value;
  if (typeof text === "string") return { value: unpadded(shortened(text)) };
  if (typeof value !== "number" && typeof value !== "bigint") return {};
  if (typeof value === "number" && (type.startsWith("f") || !Number.isInteger(value))) {
    if (Object.is(value, -0)) return { value: "-0" };
    return {
      value: !Number.isFinite(value) ? String(value) : type.startsWith("f4") ? Number(float32Text(value)) : value,
    };
  }
  const name = names && Object.keys(names).find((key) => names[key] === value);
  return {
    value: typeof value === "bigint" ? String(value) : value,
    hex: integerHex(value, /^[us]\d/.test(type) ? Number(type[1]) : undefined),
    ...(name && { enum: name }),
  };
}
