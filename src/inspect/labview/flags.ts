import { ENCODING, type FormatFlags, wholeNumber } from "../flags/flag.js";

export const labview: FormatFlags = {
  title: "LabVIEW",
  reading: [
    { usage: "--type <type>", help: `the type of a headerless file, such as "{string, f32[]}"` },
    {
      usage: "--byte-order <order>",
      help: "the byte order of a headerless file",
      choices: ["big", "little", "be", "le"],
    },
    { usage: "--no-size-prefix", help: "a headerless file's top-level array or string has no size" },
    ENCODING,
  ],
  exporting: [
    { usage: "--channels <n>", help: "split interleaved samples into n channels", parse: wholeNumber },
    { usage: "--field <path>", help: "the part of each record to export" },
  ],
};
