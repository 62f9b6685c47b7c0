import type { Format, Parsed } from "../../index.js";
import { bmp } from "../bmp/summary.js";
import { dns } from "../dns/summary.js";
import { ihex } from "../ihex/summary.js";
import { labview } from "../labview/summary.js";
import { pcap } from "../pcap/summary.js";
import { pe } from "../pe/summary.js";
import { stl } from "../stl/summary.js";
import { tar } from "../tar/summary.js";
import { wav } from "../wav/summary.js";
import type { Summary } from "./summary.js";

/** A format that is not listed here is summarized from its JSON. */
export const SUMMARIES: { [F in Format]?: Summary<Parsed<F>> } = { bmp, pe, tar, wav, ihex, labview, stl, dns, pcap };
