// The beginnings of files in other formats, from their specifications.
import { gzipSync } from "node:zlib";

const padded = (hex) => Buffer.concat([Buffer.from(hex, "hex"), Buffer.alloc(200)]);

export const FOREIGN = {
  png: padded("89504e470d0a1a0a0000000d4948445200000001000000010806000000"),
  zip: padded("504b03040a0000000000"),
  elf: padded("7f454c4602010100000000000000000002003e00"),
  html: Buffer.from("<!DOCTYPE html>\n<html><body><h1>404 Not Found</h1></body></html>\n"),
  srecord: Buffer.from("S00600004844521B\nS1070000010203046E\nS9030000FC\n"),
  prose: Buffer.from("solid state drives are fast.\nBMW makes cars.\n".repeat(20)),
  "prose that begins with BM": Buffer.from("BMW makes cars, and has done so for a long time.\n".repeat(20)),
  "prose that begins with MZ": Buffer.from("MZ made motorcycles, and did so for a long time.\n".repeat(20)),
  "gzipped prose": gzipSync("Not an archive.\n".repeat(100)),
};
