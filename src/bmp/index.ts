export type { BmpCompression, BmpVersion } from "./header.js";
export type { BmpImage, BmpResolution } from "./image.js";
export type { BmpMasks } from "./masks.js";
export type { BmpColor } from "./palette.js";
export { parseBmp } from "./parse.js";
export type { BmpColorSpace } from "./profile.js";
export type { BmpRgbaOptions } from "./rgba.js";
