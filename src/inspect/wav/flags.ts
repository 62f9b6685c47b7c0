import { ENCODING, type FormatFlags } from "../flags/flag.js";

export const wav: FormatFlags = {
  title: "WAV",
  reading: [ENCODING],
};
