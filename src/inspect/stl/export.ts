import { bytesOf } from "../export/bytes.js";
import { csvNumber, writeHeader, writeRows } from "../export/csv.js";
import type { Exporter } from "../export/exporter.js";
import { dtypeOf, npyHeader } from "../export/npy.js";

const COLUMNS = ["x1", "y1", "z1", "x2", "y2", "z2", "x3", "y3", "z3", "nx", "ny", "nz"];

export const stl: Exporter = {
  csv: {
    async write(input, sink) {
      const { positions, normals, triangleCount } = await input.parse("stl");
      await writeHeader(sink, COLUMNS);
      await writeRows(sink, triangleCount, (i) =>
        [...positions.subarray(i * 9, i * 9 + 9), ...normals.subarray(i * 3, i * 3 + 3)].map(csvNumber).join(","),
      );
    },
  },
  npy: {
    async write(input, sink) {
      const { positions, triangleCount } = await input.parse("stl");
      await sink.write(npyHeader(dtypeOf(positions), [triangleCount, 3, 3]));
      await sink.write(bytesOf(positions));
    },
  },
};
