import type { FormatFlags } from "../flags/flag.js";

export const bmp: FormatFlags = {
  title: "BMP",
  exporting: [
    { usage: "--alpha <source>", help: "take the fourth byte of 32-bit pixels as alpha", choices: ["stored"] },
    { usage: "--skipped <fill>", help: "paint the pixels that RLE skips", choices: ["first-color"] },
  ],
};
