export { splitChannels } from "./channels.js";
export type { LabviewOptions } from "./values/decoding.js";
export type { LabviewFile } from "./file.js";
export type { LabviewField } from "./overview.js";
export { parseLabview } from "./parse.js";
export { type LabviewStream, streamLabview } from "./stream.js";
export type { LabviewChannel, LabviewSegment, LabviewText } from "./text/description.js";
export type { LabviewTimestamp } from "./values/timestamp.js";
export type { LabviewType } from "./types/type.js";
export type {
  LabviewCluster,
  LabviewComplex,
  LabviewNumbers,
  LabviewValue,
  LabviewVariant,
  LabviewWaveform,
} from "./values/value.js";
