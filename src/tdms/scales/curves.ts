// The scales that are plain functions.
import type { Kernel, Settings } from "./settings.js";

/** More would cost time for every value, and no double is good for such a power. */
const MOST_COEFFICIENTS = 100;

export function linear(settings: Settings): Kernel {
  const [slope, intercept] = [settings.number("Slope"), settings.number("Y_Intercept")];
  return (values) => {
    for (let i = 0; i < values.length; i++) values[i] = values[i] * slope + intercept;
  };
}

/** @param coefficients From the constant up. */
export function horner(coefficients: ArrayLike<number>, x: number): number {
  let sum = coefficients[coefficients.length - 1];
  for (let power = coefficients.length - 2; power >= 0; power--) sum = sum * x + coefficients[power];
  return sum;
}

export function polynomial(settings: Settings): Kernel {
  const stated = settings.list("Coefficients");
  if (stated.length > MOST_COEFFICIENTS) throw settings.fault("Coefficients", "are too many");
  if (stated.length === 0) throw settings.fault("Coefficients", "are missing");
  const coefficients = Float64Array.from(stated);
  return (values) => {
    for (let i = 0; i < values.length; i++) values[i] = horner(coefficients, values[i]);
  };
}

/** The range of an analog input. No table of a cold junction's degrees stays within it. */
const MOST_VOLTS = 10;

/**
 * Straight lines between points, and the nearest point beyond them. The table that DAQmx writes for a cold junction
 * runs the other way: its pre-scaled values are temperatures, and its scaled values the voltages that were measured.
 */
export function table(settings: Settings, isColdJunction: boolean): Kernel {
  const names = ["Pre_Scaled_Values", "Scaled_Values"];
  const [fromVolts, toVolts] = names.map((name) => settings.list(name).every((x) => Math.abs(x) <= MOST_VOLTS));
  const [from, to] = isColdJunction && toVolts && !fromVolts ? names.reverse() : names;
  const [xs, ys] = [settings.list(from), settings.list(to)];
  if (xs.length === 0 || xs.length !== ys.length) throw settings.fault(from, `do not pair up with the ${to}`);
  if (xs[0] > xs[xs.length - 1]) for (const list of [xs, ys]) list.reverse();
  if (xs.some((x, i) => i > 0 && !(x > xs[i - 1]))) throw settings.fault(from, "neither rise nor fall throughout");
  function at(x: number): number {
    let [low, high] = [0, xs.length - 1];
    if (x <= xs[low]) return ys[low];
    if (x >= xs[high]) return ys[high];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (xs[middle] <= x) low = middle;
      else high = middle;
    }
    return ys[low] + ((ys[high] - ys[low]) / (xs[high] - xs[low])) * (x - xs[low]);
  }
  return (values) => {
    for (let i = 0; i < values.length; i++) values[i] = at(values[i]);
  };
}
