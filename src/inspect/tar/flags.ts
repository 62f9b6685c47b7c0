import type { FormatFlags } from "../flags/flag.js";

export const tar: FormatFlags = {
  title: "tar",
  exporting: [{ usage: "--entry <path>", help: "the entry to export" }],
};
