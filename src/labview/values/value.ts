// What values are read as.
import type { LabviewTimestamp } from "./timestamp.js";
import type { LabviewType } from "../types/type.js";

/** An array of real numbers or of enum indexes. */
export type LabviewNumbers =
  | Int8Array<ArrayBuffer>
  | Int16Array<ArrayBuffer>
  | Int32Array<ArrayBuffer>
  | BigInt64Array<ArrayBuffer>
  | Uint8Array<ArrayBuffer>
  | Uint16Array<ArrayBuffer>
  | Uint32Array<ArrayBuffer>
  | BigUint64Array<ArrayBuffer>
  | Float32Array<ArrayBuffer>
  | Float64Array<ArrayBuffer>;

export interface LabviewComplex {
  readonly re: number;
  readonly im: number;
}

/** Members by their labels, in order. A void value is a cluster with none. */
export interface LabviewCluster {
  readonly [key: string]: LabviewValue;
}

export interface LabviewVariant {
  readonly value: LabviewValue;
  /** Values by name. One that has attributes of its own is a variant. */
  readonly attributes: LabviewCluster;
  /** The type of `value`. Not enumerable. */
  readonly type: LabviewType;
}

export interface LabviewWaveform {
  /** The time of the first sample. */
  readonly t0: LabviewTimestamp;
  /** Seconds from one sample to the next. */
  readonly dt: number;
  /** An array; for a digital waveform, `{ transitions, data }`. */
  readonly samples: LabviewNumbers | readonly LabviewComplex[] | LabviewCluster;
  readonly attributes: LabviewCluster;
  /** The error cluster that LabVIEW stores but does not use, if it is not blank. */
  readonly error?: { readonly status: boolean; readonly code: number; readonly source: string };
}

/** A value of any type. */
export type LabviewValue =
  | number
  | bigint
  | boolean
  | string
  | LabviewComplex
  | LabviewTimestamp
  | LabviewNumbers
  | readonly LabviewValue[]
  | LabviewCluster
  | LabviewVariant
  | LabviewWaveform;
