// The formats' flags as controls, and their text as options.
import { FORMATS } from "../../formats.js";
import type { Format } from "../../index.js";
import { UsageError } from "../../inspect/errors.js";
import { FIELD, type Flag, keyOf, nameOf } from "../../inspect/flags/flag.js";
import { PRESENTATIONS } from "../../inspect/presentations.js";
import type { Control, Settings } from "../messages.js";

type Stage = "reading" | "exporting";

const GENERAL: readonly Flag[] = [
  { usage: "--format <format>", help: "read as this format", choices: FORMATS.map(({ name }) => name) },
  { usage: "--strict", help: "make a warning an error" },
];

/** For the flags whose names say too little alone. */
const LABELS: Readonly<Record<string, string>> = { "--as": "Value type", "--at": "Address", "--pcm": "PCM audio" };

const isSwitch = ({ usage }: Flag): boolean => !usage.includes("<");

function flagsOf(stage: Stage): Flag[] {
  return [...new Set(Object.values(PRESENTATIONS).flatMap((format) => format[stage] ?? []))];
}

function controlOf(flag: Flag, reads: boolean): Control {
  const name = nameOf(flag);
  const label = LABELS[name] ?? name[2].toUpperCase() + name.slice(3).replaceAll("-", " ");
  const { help, choices, needs } = flag;
  return { flag: name, label, help, isSwitch: isSwitch(flag), choices, needs: needs && `--${needs}`, reads };
}

/** The only one of a file that a description reads. */
export const LIST_CONTROL = controlOf(FIELD, false);

/** A file that does not tell how to read it may be a headerless one of LabVIEW's, or bare samples. */
export function controlsOf(format: Format | undefined): Control[] {
  const { reading = [], exporting = [] } = PRESENTATIONS[format ?? "labview"] ?? {};
  const samples = format ? [] : flagsOf("reading").filter((flag) => nameOf(flag) === "--pcm");
  return [
    ...exporting.map((flag) => controlOf(flag, false)),
    ...[...reading, ...samples, ...GENERAL].map((flag) => controlOf(flag, true)),
  ];
}

function valueOf(flag: Flag, text: string): unknown {
  if (isSwitch(flag)) return !nameOf(flag).startsWith("--no-");
  try {
    return flag.parse ? flag.parse(text, undefined) : text;
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${controlOf(flag, true).label}: ${error.message}`) : error;
  }
}

/** The options or the selection that `settings` stand for. */
export function valuesOf(settings: Settings, stage: Stage): Record<string, unknown> {
  const isGiven = (flag: Flag): boolean => nameOf(flag) in settings && (!flag.needs || `--${flag.needs}` in settings);
  const reading = [...flagsOf("reading"), ...GENERAL].filter(isGiven);
  const isFree = (flag: Flag): boolean => !reading.some((other) => nameOf(other) === nameOf(flag));
  const given = stage === "reading" ? reading : flagsOf(stage).filter(isGiven).filter(isFree);
  for (const flag of given) {
    const rival = given.find((other) => keyOf(other) === keyOf(flag) && nameOf(other) !== nameOf(flag));
    if (rival) throw new UsageError(`${nameOf(flag)} cannot be given with ${nameOf(rival)}`);
  }
  return Object.fromEntries(given.map((flag) => [keyOf(flag), valueOf(flag, settings[nameOf(flag)])]));
}
