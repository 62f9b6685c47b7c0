import { isValueType, VALUE_TYPES } from "../../ihex/internal.js";
import type { IhexValues } from "../../index.js";
import { hex } from "../../runtime/text.js";
import { UsageError } from "../errors.js";
import { bytesOf } from "../export/bytes.js";
import { csvNumber, writeHeader, writeRows } from "../export/csv.js";
import type { Exporter } from "../export/exporter.js";
import { dtypeOf, npyHeader } from "../export/npy.js";
import type { InputFile } from "../input.js";

interface Selection {
  readonly as?: string;
  readonly at?: number;
  readonly count?: number;
  readonly fill?: number;
}

const ADDRESSES_LISTED = 8;

async function chooseValues(
  input: InputFile,
  { as, at, count }: Selection,
): Promise<{ address: number; values: IhexValues }> {
  if (!isValueType(as)) {
    const fault = as === undefined ? "the file does not say what its bytes mean" : `there is no value type ${as}`;
    throw new UsageError(`${fault}; give --as with ${VALUE_TYPES}`);
  }
  const image = await input.parse("ihex");
  const { segments } = image;
  if (at === undefined && segments.length > 1) {
    const listed = segments.slice(0, ADDRESSES_LISTED).map(({ address }) => hex(address));
    const more = segments.length > ADDRESSES_LISTED ? " and so on" : "";
    throw new UsageError(`give --at: the file has ${segments.length} segments, at ${listed.join(", ")}${more}`);
  }
  const address = at ?? segments.at(0)?.address ?? 0;
  return { address, values: image.values(as, address, count) };
}

export const ihex: Exporter<Selection> = {
  bin: {
    takes: ["fill"],
    async write(input, sink, { fill }) {
      if (fill !== undefined && fill > 0xff) throw new UsageError("--fill is one byte, 0 to 0xFF");
      const image = await input.parse("ihex");
      await sink.write(image.toBinary({ fill }));
    },
  },
  csv: {
    takes: ["as", "at", "count"],
    async write(input, sink, selection) {
      const { address, values } = await chooseValues(input, selection);
      await writeHeader(sink, ["address", "value"]);
      await writeRows(sink, values.length, (i) => `${address + i * values.BYTES_PER_ELEMENT},${csvNumber(values[i])}`);
    },
  },
  npy: {
    takes: ["as", "at", "count"],
    async write(input, sink, selection) {
      const { values } = await chooseValues(input, selection);
      await sink.write(npyHeader(dtypeOf(values), [values.length]));
      await sink.write(bytesOf(values));
    },
  },
};
