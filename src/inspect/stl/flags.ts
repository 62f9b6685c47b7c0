import type { FormatFlags } from "../flags/flag.js";

export const stl: FormatFlags = {
  title: "STL",
};
