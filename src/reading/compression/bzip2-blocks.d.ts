declare module "@openpgp/unbzip2-stream/lib/bzip2.js" {
  /** Gives the next `count` bits; with null, steps to the next byte. */
  type Bits = (count: number | null) => number;

  const bzip2: {
    /** Reads a stream's header, and returns its level. */
    header(bits: Bits): number;
    /** Decodes one block, and returns the stream's CRC so far; or null after the end of the stream. */
    decompress(
      bits: Bits,
      put: (byte: number) => void,
      work: Int32Array,
      blockSize: number,
      crc: number,
    ): number | null;
  };
  export default bzip2;
}
