import type { Format, Parsed } from "../../index.js";
import type { Summary } from "./summary.js";
import { bmp } from "./bmp.js";
import { dns } from "./dns.js";
import { ihex } from "./ihex.js";
import { labview } from "./labview.js";
import { pe } from "./pe.js";
import { stl } from "./stl.js";
import { tar } from "./tar.js";
import { wav } from "./wav.js";

/** A format that is not listed here is summarized from its JSON. */
export const SUMMARIES: { [F in Format]?: Summary<Parsed<F>> } = { bmp, pe, tar, wav, ihex, labview, stl, dns };
