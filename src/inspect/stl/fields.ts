// The fields of an ASCII STL, which has no description to report them.
import { plainText } from "../../reading/plain-text.js";
import { decodeText } from "../../reading/text.js";
import { hexBytes } from "../../runtime/text.js";
import { numberOf, Scanner } from "../../stl/internal.js";
import { describeValue } from "../fields/describe-value.js";
import type { FieldNode } from "../fields/field-node.js";

/** Each solid's name and the numbers of its facets, up to the offset `end`. */
export function asciiStlFields(input: Uint8Array, mostFacets: number, end: number): FieldNode[] {
  const { bytes, sourceOffset } = plainText(input);
  const scanner = new Scanner(bytes);
  const leaf = (name: string, from: number, to: number, value: unknown): FieldNode => {
    const offset = sourceOffset(from);
    const size = sourceOffset(to) - offset;
    return {
      name,
      offset,
      size,
      bytes: hexBytes(input.subarray(offset, offset + Math.min(size, 16))),
      ...describeValue(value, { type: "f4" }),
    };
  };
  const group = (name: string, children: FieldNode[]): FieldNode => {
    const [{ offset = 0 }, last] = [children[0], children[children.length - 1]];
    return { name, offset, size: (last.offset ?? 0) + (last.size ?? 0) - offset, children };
  };
  const vector = (name: string): FieldNode =>
    group(
      name,
      ["x", "y", "z"].map((axis) =>
        leaf(axis, scanner.at, scanner.wordEnd(), Math.fround(numberOf(scanner.next()) ?? NaN)),
      ),
    );

  const fields: FieldNode[] = [];
  let [solids, facets] = [0, 0];
  let parts: FieldNode[] = [];
  while (!scanner.ended && sourceOffset(scanner.at) < end) {
    const word = scanner.next().toLowerCase();
    if (word === "solid" || word === "endsolid") {
      const from = scanner.at;
      let to = from;
      while (!scanner.ended && !scanner.startsLine() && !/^(facet|endsolid)$/i.test(scanner.peek()))
        scanner.moveTo((to = scanner.wordEnd()));
      if (word === "solid" && solids++ < mostFacets)
        fields.push(leaf(`solids[${solids - 1}].name`, from, to, decodeText(bytes, from, to)));
    } else if (word === "normal") {
      if (facets === mostFacets) return [...fields, { name: `facets[${facets}…]`, folded: "more" }];
      parts = [vector("normal")];
      fields.push(group(`facets[${facets++}]`, parts));
    } else if (word === "vertex" && parts.length > 0) {
      parts.push(vector(`vertices[${parts.length - 1}]`));
      fields[fields.length - 1] = group(`facets[${facets - 1}]`, parts);
    }
  }
  return fields;
}
