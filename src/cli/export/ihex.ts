import { isValueType, VALUE_TYPES } from "../../ihex/values.js";
import type { IhexValues, Warning } from "../../index.js";
import { hex } from "../../runtime/text.js";
import { UsageError } from "../errors.js";
import type { InputFile } from "../input.js";
import { csvNumber, writeHeader, writeRows } from "./csv.js";
import type { Exporter, Selection } from "./exporter.js";
import { bytesOf, dtypeOf, npyHeader } from "./npy.js";

const ADDRESSES_LISTED = 8;

async function chooseValues(
  input: InputFile,
  { as, at, count }: Selection,
): Promise<{ address: number; values: IhexValues; warnings: readonly Warning[] }> {
  if (!isValueType(as)) {
    const fault = as === undefined ? "the file does not say what its bytes mean" : `there is no value type ${as}`;
    throw new UsageError(`${fault}; give --as with ${VALUE_TYPES}`);
  }
  const image = await input.parse("ihex");
  const { segments, warnings } = image;
  if (at === undefined && segments.length > 1) {
    const listed = segments.slice(0, ADDRESSES_LISTED).map(({ address }) => hex(address));
    const more = segments.length > ADDRESSES_LISTED ? " and so on" : "";
    throw new UsageError(`give --at: the file has ${segments.length} segments, at ${listed.join(", ")}${more}`);
  }
  const address = at ?? segments.at(0)?.address ?? 0;
  return { address, values: image.values(as, address, count), warnings };
}

export const ihex: Exporter = {
  bin: {
    takes: ["fill"],
    async write(input, sink, { fill }) {
      if (fill !== undefined && fill > 0xff) throw new UsageError("--fill is one byte, 0 to 0xFF");
      const image = await input.parse("ihex");
      await sink.write(image.toBinary({ fill }));
      return image.warnings;
    },
  },
  csv: {
    takes: ["as", "at", "count"],
    async write(input, sink, selection) {
      const { address, values, warnings } = await chooseValues(input, selection);
      await writeHeader(sink, ["address", "value"]);
      await writeRows(sink, values.length, (i) => `${address + i * values.BYTES_PER_ELEMENT},${csvNumber(values[i])}`);
      return warnings;
    },
  },
  npy: {
    takes: ["as", "at", "count"],
    async write(input, sink, selection) {
      const { values, warnings } = await chooseValues(input, selection);
      await sink.write(npyHeader(dtypeOf(values), [values.length]));
      await sink.write(bytesOf(values));
      return warnings;
    },
  },
};
