import type { Bmp } from "../../generated/bmp.js";
import { type Json, toJson } from "../reading/json.js";
import { Hidden } from "../reading/members.js";
import type { Reading, Warning } from "../reading/reading.js";
import { type BmpCompression, type BmpVersion, checkHeader, compressionOf, versionOf } from "./header.js";
import { type BmpMasks, masksOf } from "./masks.js";
import { type BmpColor, checkTablesPresent, readPalette } from "./palette.js";
import { checkPixels, type Pixels, rasterOf } from "./pixels.js";
import { type BmpColorSpace, checkProfile, colorSpaceOf } from "./profile.js";
import type { BmpRgbaOptions, Rgba } from "./rgba.js";

/** Pixels a metre, across and down. */
export interface BmpResolution {
  readonly x: number;
  readonly y: number;
}

/** A BMP image. It refers to the input's bytes, so they must not change while it is in use. */
export class BmpImage {
  static readonly #state = /* @__PURE__ */ new Hidden<{ raw: Bmp; reading: Reading; pixels: Pixels }>();

  readonly format = "bmp" as const;
  readonly version: BmpVersion;
  readonly width: number;
  /** Always positive. */
  readonly height: number;
  /** Whether the file has the top row first. `toRgba` always does. */
  readonly topDown: boolean;
  /** As stored, which is 0 for an embedded PNG or JPEG. */
  readonly bitsPerPixel: number;
  readonly compression: BmpCompression;
  /** The masks that apply to pixels of 16 to 32 bits, stated or not. */
  readonly masks: BmpMasks | undefined;
  /** Empty if the file has none. */
  readonly palette: readonly BmpColor[];
  readonly resolution: BmpResolution | undefined;
  /** Only V4 and V5 headers have one. It does not affect the pixels. */
  readonly colorSpace: BmpColorSpace | undefined;
  /** An embedded ICC profile. */
  readonly profile: Uint8Array<ArrayBuffer> | undefined;
  /** The path of a linked ICC profile. It is never opened. */
  readonly profilePath: string | undefined;
  /** The PNG or JPEG file that stands for the pixels; `compression` says which. */
  readonly embedded: Uint8Array<ArrayBuffer> | undefined;
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(raw: Bmp, reading: Reading) {
    const { header } = raw;
    checkHeader(raw, reading);
    const compression = compressionOf(raw);
    checkTablesPresent(raw);
    const masks = compression === "png" || compression === "jpeg" ? undefined : masksOf(raw, reading);
    const palette = readPalette(raw, reading);
    const raster = rasterOf(raw, palette);
    const pixels = checkPixels(raw, raster, compression, masks, reading);
    checkProfile(raw, reading);
    const { xPixelsPerMeter: x = 0, yPixelsPerMeter: y = 0 } = header;

    this.version = versionOf(header);
    this.width = raster.width;
    this.height = raster.height;
    this.topDown = raster.topDown;
    this.bitsPerPixel = raster.bitsPerPixel;
    this.compression = compression;
    this.masks = masks;
    this.palette = palette;
    this.resolution = x || y ? { x, y } : undefined;
    this.colorSpace = colorSpaceOf(raw);
    this.profile = raw.profile as Uint8Array<ArrayBuffer> | undefined;
    this.profilePath = raw.profilePath;
    this.embedded = pixels.embedded as Uint8Array<ArrayBuffer> | undefined;
    this.warnings = reading.warnings;
    BmpImage.#state.set(this, { raw, reading, pixels });
  }

  /** The generated reader. */
  get raw(): Bmp {
    return BmpImage.#state.of(this).raw;
  }

  /** Fills `into` with the pixels, whatever it held, and returns it. */
  toRgba<Into extends Rgba>(options: BmpRgbaOptions & { readonly into: Into }): Into;
  /** For options that may or may not have `into`. */
  toRgba<Into extends Rgba = never>(
    options: Omit<BmpRgbaOptions, "into"> & { readonly into?: Into | undefined },
  ): NoInfer<Into> | Uint8ClampedArray<ArrayBuffer>;
  /**
   * A new array of red, green, blue and alpha, top row first and not premultiplied, as `ImageData` takes it.
   * Throws `limit` past `limits.bmpPixels`, and `unsupported` for an embedded PNG or JPEG.
   */
  toRgba(options?: BmpRgbaOptions & { readonly into?: undefined }): Uint8ClampedArray<ArrayBuffer>;
  toRgba(options: BmpRgbaOptions = {}): Rgba {
    const { reading, pixels } = BmpImage.#state.of(this);
    return reading.guard(() => pixels.decode(options));
  }

  /** Everything but the pixels, with a size in place of the palette, the profile and an embedded file. */
  toJSON(): Json {
    const { palette, profile, embedded, warnings, ...facts } = this;
    const sizes = { paletteColors: palette.length, profileBytes: profile?.length, embeddedBytes: embedded?.length };
    return toJson({ ...facts, headerBytes: this.raw.header.lenHeader, ...sizes, warnings });
  }
}
