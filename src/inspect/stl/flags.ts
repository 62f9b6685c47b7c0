import { ENCODING, type FormatFlags } from "../flags/flag.js";

export const stl: FormatFlags = {
  title: "STL",
  reading: [ENCODING],
};
