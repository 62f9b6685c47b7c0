// A reading's error and warnings, each with what its offset counts in.
import type { FieldNode, Trace } from "../../inspect/fields/field-node.js";
import type { Content } from "../../reading/compression/content.js";
import type { Findings, Remark } from "../messages.js";

/** Whether the way to `field` leads into data that is not the file's, as far as there are nodes for it. */
function liesInDecoded(fields: readonly FieldNode[], field: string): boolean {
  let nodes: readonly FieldNode[] | undefined = fields;
  for (const step of field.match(/\[\d+\]|[^.[]+/g) ?? []) {
    if (nodes?.[0]?.decoded) return true;
    nodes = nodes?.find(({ name }) => name === step)?.children;
  }
  return false;
}

/** @param content What was traced, if the bytes that are shown are not the file's own. */
export function remarksOf(
  { format, fields, warnings, error, decodedBytes }: Trace,
  content: Omit<Content, "bytes"> = {},
): Pick<Findings, "warnings" | "error"> {
  const ofCompression = [content.fault?.reason ?? [], content.warnings?.map(({ message }) => message) ?? []].flat();
  const placed = ({ code, message, offset }: Remark, field: string): Remark => {
    const remark = { code, message, offset };
    if (ofCompression.some((reason) => message.includes(reason))) return { ...remark, within: "the compressed file" };
    // Only pasted DNS counts its offsets in what it decodes.
    if (decodedBytes) return format === "dns" ? remark : { ...remark, within: "the file as stored" };
    return liesInDecoded(fields, field) ? { ...remark, within: "decoded data" } : remark;
  };
  return {
    // A description's warnings begin with their field.
    warnings: warnings.map((warning) => placed(warning, warning.message.split(": ")[0])),
    error: error && placed({ ...error, message: error.reason + (error.field && ` (${error.field})`) }, error.field),
  };
}
