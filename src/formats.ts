// The list of formats. Where two fit an input equally well and its name does not settle it, the earlier one wins.
import { bmp } from "./bmp/format.js";
import { dns } from "./dns/format.js";
import { ihex } from "./ihex/format.js";
import { labview } from "./labview/format.js";
import { pcap } from "./pcap/format.js";
import { pe } from "./pe/format.js";
import { stl } from "./stl/format.js";
import { tar } from "./tar/format.js";
import { tdms } from "./tdms/format.js";
import { wav } from "./wav/format.js";

export const FORMATS = [bmp, pe, tar, wav, ihex, labview, tdms, pcap, stl, dns] as const;

type Entry = (typeof FORMATS)[number];

/** The name of a format. */
export type Format = Entry["name"];

/** What reading `F` gives; for any format, a union that `format` narrows. */
export type Parsed<F extends Format = Format> = ReturnType<Extract<Entry, { name: F }>["parse"]>;

type OptionsOf<E> = E extends { parse(bytes: never, options?: infer O): unknown } ? (options: O) => void : never;

/** The options of all the formats together. Each format takes its own and ignores the rest. */
export type FormatOptions = OptionsOf<Entry> extends (options: infer All) => void ? All : never;
