// What NI's predefined properties say of a channel.
import type { TdmsChannel, TdmsProperty } from "../../index.js";
import { scalingOf } from "../../tdms/internal.js";

/** How a waveform's values are spaced: in time, or for a spectrum in frequency. */
export interface Spacing {
  readonly name: string;
  readonly unit: string | undefined;
  /** The x of the first value. */
  readonly offset: number;
  readonly step: number;
  /** When x is zero. */
  readonly since: Date | undefined;
}

/** LabVIEW's epoch, which it writes as the start of a waveform that has none. */
const NO_TIME = Date.UTC(1904, 0, 1);

const textIn = (value: TdmsProperty | undefined): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined;

const numberIn = (value: TdmsProperty | undefined): number =>
  typeof value === "number" || typeof value === "bigint" ? Number(value) : NaN;

/** The unit is that of the scaled values. */
export function unitOf(channel: TdmsChannel): string | undefined {
  const { unit_string, NI_UnitDescription } = channel.properties;
  return scalingOf(channel) === "unknown" ? undefined : (textIn(unit_string) ?? textIn(NI_UnitDescription));
}

export function spacingOf({ properties }: TdmsChannel): Spacing | undefined {
  const { wf_increment, wf_start_offset = 0, wf_start_time: start, wf_xname, wf_xunit_string } = properties;
  const [offset, step] = [numberIn(wf_start_offset), numberIn(wf_increment)];
  if (!(step > 0 && Number.isFinite(offset + step))) return undefined;
  const stated = textIn(wf_xname) ?? "time";
  const name = stated.toLowerCase() === "time" ? "time" : stated;
  const unit = textIn(wf_xunit_string) ?? (name === "time" ? "s" : undefined);
  const isStated = start instanceof Date && Number.isFinite(start.getTime()) && start.getTime() !== NO_TIME;
  return { name, unit, offset, step, since: isStated ? start : undefined };
}

/** Equal for channels whose values can share a row. */
export function spacingKey(channel: TdmsChannel): string {
  return JSON.stringify(spacingOf(channel) ?? null);
}
