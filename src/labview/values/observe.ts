// The seam through which a tracing build watches values being read. Such a build replaces this module.
import type { Stream } from "../../runtime/stream.js";
import type { LabviewType } from "../types/type.js";
import type { LabviewValue } from "./value.js";

/** Reads the value that begins at the position of `io`, and leaves `io` after it. */
export type ValueReader<T = LabviewValue> = (io: Stream) => T;

/**
 * Given each reader once for each place that it has in a type, before any value is read.
 * `name` is that place: the key of a member, or undefined for an item of a list (a record, a row or an element).
 */
export type Observe = <T>(read: ValueReader<T>, type: LabviewType, name?: string) => ValueReader<T>;

export const observe: Observe = (read) => read;
