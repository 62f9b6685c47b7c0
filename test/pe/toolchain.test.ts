import { describe, expect, it } from "vitest";
import { parsePe } from "../../src/pe/index.js";
import { readSample } from "../support/samples.js";
import { changed, CLR, COFF, image, join, laidOut, object, u16, u32 } from "./build.js";

const LOAD_CONFIG = 10;

describe("machines", () => {
  // The masks are those of .NET's pedecoder.h.
  it.each([
    [0xfd1d, "AMD64", "LINUX"],
    [0xec20, "ARM64", "APPLE"],
    [0x8664, "AMD64", undefined],
    [0x1234, undefined, undefined],
  ])("names the code %i of a .NET image", (machine, machineName, nativeOs) => {
    const file = parsePe(changed(image(undefined, { [CLR]: [0x1000, 72] }), COFF, u16(machine)));
    expect(file).toMatchObject({ machine, machineName, nativeOs });
  });

  it("looks for no disguise in an image that is not .NET's", () => {
    expect(parsePe(changed(image(), COFF, u16(0xfd1d))).machineName).toBeUndefined();
  });

  /** x64-library.dll with a load configuration in the unused part of its headers. */
  function wide(machine, length, pointer) {
    const bytes = Buffer.from(readSample("pe", "x64-library.dll"));
    const coff = bytes.readUInt32LE(0x3c) + 4;
    bytes.writeUInt16LE(machine, coff);
    u32(0x300, length).copy(bytes, coff + 20 + 112 + LOAD_CONFIG * 8);
    bytes.writeUInt32LE(length, 0x300);
    bytes.writeBigUInt64LE(pointer && bytes.readBigUInt64LE(coff + 20 + 24) + pointer, 0x300 + 200);
    return parsePe(bytes, { strict: true }).hybrid;
  }

  it("knows a hybrid image by its load configuration", () => {
    expect([wide(0x8664, 208, 0x1000n), wide(0xaa64, 208, 0x1000n)]).toEqual(["ARM64EC", "ARM64X"]);
    expect([wide(0x8664, 208, 0n), wide(0x8664, 200, 0x1000n)]).toEqual([undefined, undefined]);
    const narrow = image(laidOut({ 0x1000: u32(128), 0x107c: u32(0x401100) }), { [LOAD_CONFIG]: [0x1000, 128] });
    expect(parsePe(narrow).hybrid).toBe("CHPE_X86");
  });
});

/** An image with `stub` between its DOS header and its signature. */
function withStub(stub) {
  const bytes = image(Buffer.alloc(0));
  return join(bytes.subarray(0, 0x3c), u32(0x40 + stub.length), stub, bytes.subarray(0x40));
}

describe("the Rich header", () => {
  const KEY = 0x9abcdef1;
  const masked = (...words) => u32(...words.map((word) => word ^ KEY));
  const ending = join(Buffer.from("Rich"), u32(KEY));
  const header = join(masked(0x536e6144, 0, 0, 0, 0x0105_7809, 3, 0x0001_0000, 70000), ending);

  it.each([0, 64, 200])("is found after %i bytes of DOS code", (length) => {
    expect(parsePe(withStub(join(Buffer.alloc(length, "Rich"), header, u32(0)))).richHeader).toEqual([
      { product: 0x105, build: 0x7809, count: 3 },
      { product: 1, build: 0, count: 70000 },
    ]);
  });

  it("is not made out of one marker", () => {
    for (const bytes of [
      withStub(join(Buffer.alloc(32), ending)),
      withStub(header.subarray(0, -4)),
      image(),
      object(),
    ]) {
      expect(parsePe(bytes)).toMatchObject({ richHeader: undefined, warnings: [] });
    }
  });
});

describe("the checksum", () => {
  it.each(["x64-library.dll", "x64-gnu.exe", "arm64-signed.efi"])("is the one that the tool wrote in %s", (name) => {
    const file = parsePe(readSample("pe", name));
    expect(file.computeChecksum()).toBe(file.optionalHeader.checkSum);
  });

  it.each([0, 1])("leaves the stored one out, with a stub of %i bytes", (length) => {
    const bytes = withStub(Buffer.alloc(length));
    const stamped = parsePe(changed(bytes, 0x98 + length, u32(0xfedc1234)));
    expect(stamped.optionalHeader.checkSum).toBe(0xfedc1234);
    expect(stamped.computeChecksum()).toBe(parsePe(bytes).computeChecksum());
  });

  it("is not had by an object", () => {
    expect(parsePe(object()).computeChecksum()).toBeUndefined();
  });
});
