/** The bytes as an async iterable. It reuses one buffer, as a source may. */
export async function* inChunks(bytes, size) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    const chunk = bytes.subarray(at, at + size);
    buffer.fill(0xee).set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
