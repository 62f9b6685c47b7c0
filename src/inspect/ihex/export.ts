import { within } from "../../ihex/internal.js";
import type { IhexImage } from "../../index.js";
import { plural } from "../../reading/text.js";
import { hex } from "../../runtime/text.js";
import { UsageError } from "../errors.js";
import { bytesOf } from "../export/bytes.js";
import { csvNumber, writeHeader, writeRows } from "../export/csv.js";
import type { Exporter } from "../export/exporter.js";
import { dtypeOf, npyHeader } from "../export/npy.js";
import { chooseValues, listAddresses, type ValueChoice } from "./values.js";

interface Selection extends ValueChoice {
  readonly fill?: number;
}

/** A remark if most of a range is not in the file, as when fuses or metadata lie far above the program. */
function remarkOnFill(image: IhexImage, address: number, length: number): string | undefined {
  let filled = length;
  for (const { data } of within(image.segments, address, length)) filled -= data.length;
  if (filled * 2 <= length) return undefined;
  const data = image.segments.length > 0 ? `the data lies at ${listAddresses(image)}` : "the file has no data";
  const share = `${filled} of the ${plural(length, "byte")} from ${hex(address)}`;
  return `most of the output is fill, ${share}; ${data}, and --at and --count choose a range`;
}

export const ihex: Exporter<Selection> = {
  bin: {
    takes: ["fill", "at", "count"],
    async write(input, sink, { fill, at, count }) {
      if (fill !== undefined && fill > 0xff) throw new UsageError("--fill is one byte, 0 to 0xFF");
      const image = await input.parse("ihex");
      const binary = image.toBinary({ fill, address: at, length: count });
      if (at !== undefined && count === undefined && binary.length === 0) {
        throw new UsageError(`the file has no data from ${hex(at)} on`);
      }
      const remark = remarkOnFill(image, at ?? image.segments.at(0)?.address ?? 0, binary.length);
      if (remark) input.notes.add(remark);
      await sink.write(binary);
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
