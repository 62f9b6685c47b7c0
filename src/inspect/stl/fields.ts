// The fields of an ASCII STL, which has no description to report them.
import { plainText } from "../../reading/plain-text.js";
import { decodeText } from "../../reading/text.js";
import { numberOf, Scanner } from "../../stl/internal.js";
import { describeValue } from "../fields/describe-value.js";
import type { FieldNode } from "../fields/field-node.js";
import type { Entry } from "../fields/listed.js";
import { firstBytes } from "../fields/places.js";

const AXES = ["x", "y", "z"];
/** A facet with more corners is damage, and has its error. */
const MOST_VECTORS = 1024;

function group(name: string, children: FieldNode[]): FieldNode {
  const [{ offset = 0 }, last] = [children[0], children[children.length - 1]];
  return { name, offset, size: (last.offset ?? 0) + (last.size ?? 0) - offset, children };
}

/** Each solid's name and each facet, up to the offset `end`. */
export function* asciiStlEntries(input: Uint8Array, end: number): Generator<Entry> {
  const { bytes, sourceOffset } = plainText(input);
  const scanner = new Scanner(bytes);
  const leaf = (name: string, offset: number, to: number, value: unknown): FieldNode => {
    const size = to - offset;
    const shown = size > 0 ? firstBytes(input, offset, size) : "";
    return { name, offset, size, bytes: shown, ...describeValue(value, { type: "f4" }) };
  };
  const word = (): { from: number; to: number; text: string } => ({
    from: sourceOffset(scanner.at),
    to: sourceOffset(scanner.wordEnd()),
    text: scanner.next(),
  });

  let [solids, facets] = [0, 0];
  let vectors: ReturnType<typeof word>[][] = [];
  function* facet(): Generator<Entry> {
    if (vectors.length === 0) return;
    const name = `facets[${facets++}]`;
    const vector = (words: ReturnType<typeof word>[], index: number): FieldNode =>
      group(
        index === 0 ? "normal" : `vertices[${index - 1}]`,
        words.map(({ from, to, text }, i) => leaf(AXES[i], from, to, Math.fround(numberOf(text) ?? NaN))),
      );
    yield { offset: vectors[0][0].from, node: () => group(name, vectors.map(vector)) };
    vectors = [];
  }

  while (!scanner.ended && sourceOffset(scanner.at) < end) {
    const keyword = scanner.next().toLowerCase();
    if (keyword === "solid" || keyword === "endsolid") {
      yield* facet();
      const from = scanner.at;
      let to = from;
      while (!scanner.ended && !scanner.startsLine() && !/^(facet|endsolid)$/i.test(scanner.peek()))
        scanner.moveTo((to = scanner.wordEnd()));
      if (keyword === "endsolid") continue;
      const [name, offset, stop] = [`solids[${solids++}].name`, sourceOffset(from), sourceOffset(to)];
      yield { offset, node: () => leaf(name, offset, stop, decodeText(bytes, from, to)) };
    } else if (keyword === "normal") {
      yield* facet();
      vectors.push(AXES.map(word));
    } else if (keyword === "vertex" && vectors.length > 0 && vectors.length < MOST_VECTORS) {
      vectors.push(AXES.map(word));
    }
  }
  yield* facet();
}
