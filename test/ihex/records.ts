/** A record as the specification lays it out, with its checksum. */
export function record(address, type, data = []) {
  const bytes = [data.length, address >> 8, address & 0xff, type, ...data];
  const checksum = -bytes.reduce((sum, byte) => sum + byte) & 0xff;
  const digits = Buffer.from([...bytes, checksum]).toString("hex");
  return `:${digits.toUpperCase()}`;
}

export const END = ":00000001FF";
export const data = (address, ...bytes) => record(address, 0, bytes);
export const segmentBase = (value) => record(0, 2, [value >> 8, value & 0xff]);
export const linearBase = (value) => record(0, 4, [value >> 8, value & 0xff]);

/** The lines, and an end record. */
export const file = (...lines) => [...lines, END, ""].join("\n");

/** An image's segments as `[address, ...bytes]`. */
export const contents = ({ segments }) => segments.map(({ address, data }) => [address, ...data]);
