// What a user gives a generated reader. The advice of the library's own calls names functions that its module lacks.
import type { Reader } from "./faults.js";
import { type Input, isInput, tagOf } from "./input.js";
import { isLater, isSource, type RandomSource } from "./source.js";
import { Stream } from "./stream.js";

function answeringAtOnce(source: RandomSource): RandomSource {
  function read(offset: number, length: number): Uint8Array {
    const answer = source.read(offset, length);
    if (!isLater(answer)) return answer;
    answer.then(undefined, () => undefined);
    throw new TypeError("The source answers later, and a reader cannot wait: read its bytes first");
  }
  return { size: source.size, read };
}

export function streamOf(input: Input | RandomSource): Stream {
  if (isInput(input)) return new Stream(input);
  if (isSource(input)) return new Stream(answeringAtOnce(input));
  const advice = 'read the bytes first, or open a source with openFile from "unbyte/node"';
  throw new TypeError(`Expected an ArrayBuffer, a view of one or a source, and got ${tagOf(input)}: ${advice}`);
}

/** Explains `new Toy(bytes)`. The Stream may be of another copy of this runtime, so its class is not asked. */
export function checkStream({ _io, constructor: { name } }: Reader): void {
  if (!_io?.substream)
    throw new TypeError(`new ${name}() takes a Stream: call ${name}.parse(bytes), or new ${name}(new Stream(bytes))`);
}
