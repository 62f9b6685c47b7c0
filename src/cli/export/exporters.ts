import type { Format } from "../../index.js";
import type { Exporter } from "./exporter.js";
import { bmp } from "./bmp.js";
import { ihex } from "./ihex.js";
import { labview } from "./labview/index.js";
import { stl } from "./stl.js";
import { tar } from "./tar.js";
import { wav } from "./wav.js";

export const EXPORTERS: { [F in Format]?: Exporter } = { bmp, tar, wav, ihex, labview, stl };
