export type { TdmsChannel, TdmsValues, TdmsValuesOptions } from "./channel.js";
export type { TdmsFile, TdmsGroup } from "./file.js";
export { parseTdms } from "./parse.js";
export type { TdmsProperties, TdmsProperty } from "./properties.js";
export type { TdmsType } from "./types.js";
