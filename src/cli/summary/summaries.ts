import type { Format, Parsed } from "../../index.js";
import { stl } from "./stl.js";
import type { Summary } from "./summary.js";

/** A format that is not listed here is summarized from its JSON. */
export const SUMMARIES: { [F in Format]?: Summary<Parsed<F>> } = { stl };
