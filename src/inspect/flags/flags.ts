import type { Format } from "../../index.js";
import { bmp } from "../bmp/flags.js";
import { dns } from "../dns/flags.js";
import { ihex } from "../ihex/flags.js";
import { labview } from "../labview/flags.js";
import { pcap } from "../pcap/flags.js";
import { pe } from "../pe/flags.js";
import { stl } from "../stl/flags.js";
import { tar } from "../tar/flags.js";
import { wav } from "../wav/flags.js";
import type { FormatFlags } from "./flag.js";

export const FLAGS: { [F in Format]?: FormatFlags } = { bmp, pe, tar, wav, ihex, labview, stl, dns, pcap };

export function titleOf(format: Format): string {
  return FLAGS[format]?.title ?? format;
}
