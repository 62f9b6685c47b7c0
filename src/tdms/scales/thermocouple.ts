// Between microvolts and degrees Celsius. Beyond NIST's ranges, the nearest polynomial goes on, as in LabVIEW.
import { horner } from "./curves.js";
import { B, E, J, K, K_BUMP, N, type Piece, R, S, T } from "./its90.js";
import type { Kernel, Settings } from "./settings.js";

/** By NI-DAQmx's codes. */
const TYPES = { 10047: B, 10055: E, 10072: J, 10073: K, 10077: N, 10082: R, 10085: S, 10086: T };

function evaluate(pieces: readonly Piece[], x: number): number {
  let i = 0;
  while (i < pieces.length - 1 && x >= pieces[i][0]) i++;
  return horner(pieces[i][1], x);
}

export function givesVoltage(settings: Settings): boolean {
  return settings.choice("Scaling_Direction", [false, true], 0);
}

export function thermocouple(settings: Settings): Kernel {
  const type = settings.choice("Thermocouple_Type", TYPES);
  if (!givesVoltage(settings)) {
    return (values) => {
      for (let i = 0; i < values.length; i++) values[i] = evaluate(type.degrees, values[i] / 1000);
    };
  }
  const [height, rate, centre] = K_BUMP;
  return (values) => {
    for (let i = 0; i < values.length; i++) {
      const t = values[i];
      const bump = type === K && t >= 0 ? height * Math.exp(rate * (t - centre) ** 2) : 0;
      values[i] = 1000 * (evaluate(type.millivolts, t) + bump);
    }
  };
}
