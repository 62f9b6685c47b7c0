import { type FormatFlags, wholeNumber } from "../flags/flag.js";

export const ihex: FormatFlags = {
  title: "Intel HEX",
  exporting: [
    { usage: "--as <type>", help: "the type of the values, such as f64le or u16be" },
    { usage: "--at <address>", help: "the address of the first value", parse: wholeNumber },
    { usage: "--count <n>", help: "how many values; as many as the segment holds if left out", parse: wholeNumber },
    { usage: "--fill <byte>", help: "the byte for gaps in bin; 0xFF if left out", parse: wholeNumber },
  ],
};
