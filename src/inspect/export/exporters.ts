import type { Format } from "../../index.js";
import { bmp } from "../bmp/export.js";
import { ihex } from "../ihex/export.js";
import { labview } from "../labview/export.js";
import { pcap } from "../pcap/export.js";
import { pe } from "../pe/export.js";
import { stl } from "../stl/export.js";
import { tar } from "../tar/export.js";
import { wav } from "../wav/export.js";
import type { Exporter } from "./exporter.js";

export const EXPORTERS: { [F in Format]?: Exporter } = { bmp, pe, tar, wav, ihex, labview, stl, pcap };
