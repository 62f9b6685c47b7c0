import type { Format } from "../index.js";
import { bmp } from "./bmp/presentation.js";
import { dns } from "./dns/presentation.js";
import { ihex } from "./ihex/presentation.js";
import { labview } from "./labview/presentation.js";
import { pcap } from "./pcap/presentation.js";
import { pe } from "./pe/presentation.js";
import type { Presentation } from "./presentation.js";
import { stl } from "./stl/presentation.js";
import { tar } from "./tar/presentation.js";
import { tdms } from "./tdms/presentation.js";
import { wav } from "./wav/presentation.js";

export const PRESENTATIONS: { [F in Format]?: Presentation<F> } = {
  bmp,
  pe,
  tar,
  wav,
  ihex,
  labview,
  tdms,
  stl,
  dns,
  pcap,
};

export function titleOf(format: Format): string {
  return PRESENTATIONS[format]?.title ?? format;
}
