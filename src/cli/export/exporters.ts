import type { Format } from "../../index.js";
import type { Exporter } from "./exporter.js";
import { stl } from "./stl.js";

export const EXPORTERS: { [F in Format]?: Exporter } = { stl };
