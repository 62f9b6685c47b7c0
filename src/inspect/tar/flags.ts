import { ENCODING, type FormatFlags } from "../flags/flag.js";

export const tar: FormatFlags = {
  title: "tar",
  reading: [ENCODING, { usage: "--ignore-zeros", help: "read on past end blocks, as tar -i does" }],
  exporting: [{ usage: "--entry <path>", help: "the entry to export" }],
};
