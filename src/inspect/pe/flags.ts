import type { FormatFlags } from "../flags/flag.js";

export const pe: FormatFlags = {
  title: "PE/COFF",
};
