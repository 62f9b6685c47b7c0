import type { FormatFlags } from "../flags/flag.js";

export const bmp: FormatFlags = {
  title: "BMP",
};
