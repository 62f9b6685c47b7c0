// Where each channel's values lie in a chunk of raw data.
import { TdmsBodyDaqmxIndex, type TdmsBodyPlainIndex, TdmsDataType } from "../../../generated/tdms.js";
import { ValueError } from "../../runtime/parse-error.js";
import { hex } from "../../runtime/text.js";
import { DAQMX_TYPES, PLAIN_TYPES, WIDTHS } from "../types.js";
import type { Lane, Spacing } from "../values/lane.js";
import { type Item, STORED } from "./objects.js";

interface Slot extends Spacing {
  readonly lane: Lane;
  /** Of its first value, and of the row that this lies in, from the start of the chunk. */
  readonly offset: number;
  readonly row: number;
}

export interface Layout {
  readonly slots: readonly Slot[];
  /** Of a chunk. Like the counts, it is only what the file states, and may be beyond any file's size. */
  readonly bytes: number;
  /** Set if each channel's values lie together. */
  readonly isContiguous: boolean;
}

const unsupported = (reason: string): ValueError => new ValueError(reason, "unsupported");

function plainLayout(channels: readonly Item[], interleaved: boolean, littleEndian: boolean): Layout {
  const lanes = channels.map((channel) => {
    const { dataType } = channel.index as TdmsBodyPlainIndex;
    if (PLAIN_TYPES[dataType]) return channel.lanes.get(STORED) as Lane;
    const what = dataType === TdmsDataType.FIXED_POINT ? "fixed-point numbers" : `values of type ${hex(dataType)}`;
    throw unsupported(`${channel.label} has ${what}, whose layout is not known`);
  });
  const rowBytes = interleaved ? lanes.reduce((sum, { type }) => sum + WIDTHS[type], 0) : 0;
  const slots: Slot[] = [];
  let offset = 0;
  for (let i = 0; i < lanes.length; i++) {
    const [lane, { numValues, lenStrings }] = [lanes[i], channels[i].index as TdmsBodyPlainIndex];
    const [count, width] = [Number(numValues), WIDTHS[lane.type]];
    const bytes = lenStrings === undefined ? count * width : Number(lenStrings);
    if (bytes < count * width) throw new ValueError(`${channels[i].label} has ${numValues} strings in ${bytes} bytes`);
    if (interleaved && lenStrings !== undefined)
      throw new ValueError(`${channels[i].label} has strings, which cannot be interleaved`);
    if (interleaved && i > 0 && count !== slots[0].count)
      throw new ValueError(`interleaved channels have ${slots[0].count} and ${numValues} values in a chunk`);
    const [stride, offsets] = lenStrings === undefined ? [rowBytes || width, 0] : [bytes, count];
    slots.push({ count, stride, offsets, bit: -1, littleEndian, lane, offset, row: interleaved ? 0 : offset });
    offset += interleaved ? width : bytes;
  }
  return { slots, bytes: interleaved ? slots[0].count * rowBytes : offset, isContiguous: !interleaved };
}

function daqmxLayout(channels: readonly Item[], littleEndian: boolean): Layout {
  const indexes = channels.map(({ index }) => index as TdmsBodyDaqmxIndex);
  const { rowWidths } = indexes[0];
  const rows = rowWidths.map(() => 0);
  for (const [i, { numValues, scalers, rowWidths: own }] of indexes.entries()) {
    if (own.join() !== rowWidths.join()) throw new ValueError("DAQmx channels disagree on the widths of their buffers");
    if (new Set(scalers.map(({ scaleId }) => scaleId)).size < Math.max(scalers.length, 1))
      throw new ValueError(`${channels[i].label} has no DAQmx scaler, or two with one number`);
    for (const { buffer, dataType, isDigital, ofsInRow } of scalers) {
      const type = DAQMX_TYPES[dataType];
      if (!type)
        throw unsupported(`${channels[i].label} has DAQmx values of type ${hex(dataType)}, which is not known`);
      if (!((isDigital ? (ofsInRow >>> 3) + 1 : ofsInRow + WIDTHS[type]) <= rowWidths[buffer]))
        throw new ValueError(`a DAQmx scaler of ${channels[i].label} lies outside the buffers`);
      rows[buffer] = Math.max(rows[buffer], Number(numValues));
    }
  }
  const starts = [0];
  rowWidths.forEach((width, buffer) => starts.push(starts[buffer] + width * rows[buffer]));
  const slots = indexes.flatMap(({ numValues, scalers }, i) =>
    scalers.map(({ buffer, isDigital, ofsInRow, scaleId }): Slot => {
      const [count, stride, row] = [Number(numValues), rowWidths[buffer], starts[buffer]];
      const [byte, bit] = isDigital ? [ofsInRow >>> 3, ofsInRow & 7] : [ofsInRow, -1];
      const lane = channels[i].lanes.get(scaleId) as Lane;
      return { count, stride, offsets: 0, bit, littleEndian, lane, offset: row + byte, row };
    }),
  );
  return { slots, bytes: starts[rowWidths.length], isContiguous: false };
}

/** @param channels Those that have values in the segment; at least one. */
export function layoutOf(channels: readonly Item[], interleaved: boolean, littleEndian: boolean): Layout {
  // The indexes decide: DAQmx sets its flag in the lead-in for the plain time stamps of its digital lines too.
  const ofDaqmx = channels.filter(({ index }) => index instanceof TdmsBodyDaqmxIndex).length;
  // One channel is laid out alike either way, and LabVIEW marks even one of strings as interleaved.
  if (ofDaqmx === 0) return plainLayout(channels, interleaved && channels.length > 1, littleEndian);
  if (ofDaqmx === channels.length) return daqmxLayout(channels, littleEndian);
  throw unsupported("a segment has both DAQmx and plain values, and their layout is not known");
}
