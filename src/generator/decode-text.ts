// Picks the runtime's decoder for an encoding, so that a bundle holds only the ones that it uses.

const plain = (encoding: string): string => encoding.toUpperCase().replace(/[-_]/g, "");

/** ASCII is read as Latin-1, which loses nothing where a file strays outside it. */
export function isLatin1(encoding: string): boolean {
  return ["ASCII", "USASCII", "ISO88591", "LATIN1", "L1"].includes(plain(encoding));
}

export function decodeCode(bytes: string, encoding: string): string {
  const name = plain(encoding);
  if (isLatin1(encoding)) return `rt.latin1(${bytes})`;
  if (name === "UTF8") return `rt.decodeUtf8(${bytes})`;
  if (["IBM437", "CP437", "437"].includes(name)) return `rt.decodeIbm437(${bytes})`;
  if (name === "UTF32LE" || name === "UTF32BE") return `rt.decodeUtf32(${bytes}, ${name === "UTF32LE"})`;
  const label = { UTF16LE: "UTF-16LE", UTF16BE: "UTF-16BE", CP932: "Shift_JIS", CP936: "GBK" }[name] ?? encoding;
  return `rt.decode(${bytes}, ${JSON.stringify(label)})`;
}
