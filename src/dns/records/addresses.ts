// Kernels that turn the bytes of an address into its text.

const DECIMAL = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => `${byte}`);
const DOTTED = /* @__PURE__ */ DECIMAL.map((text) => `${text}.`);
const HEX = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => byte.toString(16));
const PADDED_HEX = /* @__PURE__ */ HEX.map((text) => text.padStart(2, "0"));

export function ipv4Text(bytes: Uint8Array, at: number): string {
  return DOTTED[bytes[at]] + DOTTED[bytes[at + 1]] + DOTTED[bytes[at + 2]] + DECIMAL[bytes[at + 3]];
}

function groupsText(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; at += 2) {
    const group = bytes[at] === 0 ? HEX[bytes[at + 1]] : HEX[bytes[at]] + PADDED_HEX[bytes[at + 1]];
    text += at === start ? group : `:${group}`;
  }
  return text;
}

/** As RFC 5952 asks: `::` stands for the first longest run of two or more zero groups. */
export function ipv6Text(bytes: Uint8Array, start: number): string {
  const end = start + 16;
  let gap = start;
  let gapSize = 0;
  for (let at = start, run = 0; at < end; at += 2) {
    run = (bytes[at] | bytes[at + 1]) === 0 ? run + 2 : 0;
    if (run <= gapSize) continue;
    gapSize = run;
    gap = at + 2 - run;
  }
  if (gapSize < 4) return groupsText(bytes, start, end);
  // The two prefixes of RFC 4291 that embed an IPv4 address.
  if (gap === start && gapSize === 12) return `::${ipv4Text(bytes, start + 12)}`;
  if (gap === start && gapSize === 10 && (bytes[start + 10] & bytes[start + 11]) === 0xff)
    return `::ffff:${ipv4Text(bytes, start + 12)}`;
  return `${groupsText(bytes, start, gap)}::${groupsText(bytes, gap + gapSize, end)}`;
}
