export type { IhexBinaryOptions, IhexImage } from "./image.js";
export type { IhexOptions } from "./options.js";
export { parseIhex } from "./parse.js";
export type { IhexSegment } from "./segments.js";
export type { IhexValues, IhexValueType } from "./values.js";
