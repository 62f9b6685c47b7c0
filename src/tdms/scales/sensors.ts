// From the voltage across a resistive sensor to what it measures. The codes are those of NI-DAQmx.
import type { Kernel, Settings } from "./settings.js";

const [CURRENT, VOLTAGE] = [10134, 10322];
const NEWTON_STEPS = 8;

/** The resistance of the leads that is measured with the sensor's, by the number of its wires. */
function leadsOf(settings: Settings, byCurrent: boolean): number {
  const leads = settings.choice("Resistance_Configuration", { 2: byCurrent ? 2 : 0, 3: 1, 4: 0 });
  return leads * settings.number("Lead_Wire_Resistance");
}

/** Degrees Celsius, by Callendar and Van Dusen: R / R0 = 1 + A t + B t², and below zero + C (t - 100) t³. */
export function rtd(settings: Settings): Kernel {
  const [current, r0] = [settings.number("Current_Excitation"), settings.number("R0_Nominal_Resistance")];
  const [a, b, c] = ["A", "B", "C"].map((name) => settings.number(name));
  const leads = leadsOf(settings, true);
  return (values) => {
    for (let i = 0; i < values.length; i++) {
      const rise = (values[i] / current - leads) / r0 - 1;
      // This form of the quadratic's root loses no digits, and holds where B is zero.
      let t = (2 * rise) / (a + Math.sqrt(a * a + 4 * b * rise));
      for (let step = 0; rise < 0 && step < NEWTON_STEPS; step++)
        t -= (t * (a + t * (b + c * t * (t - 100))) - rise) / (a + t * (2 * b + c * t * (4 * t - 300)));
      values[i] = t;
    }
  };
}

/** Kelvins less an offset, by Steinhart and Hart: 1 / T = A + B ln R + C (ln R)³. */
export function thermistor(settings: Settings): Kernel {
  const byCurrent = settings.choice("Excitation_Type", { [CURRENT]: true, [VOLTAGE]: false });
  const [excitation, offset] = [settings.number("Excitation_Value"), settings.number("Temperature_Offset")];
  // A voltage is divided between this resistor and the thermistor.
  const r1 = byCurrent ? 0 : settings.number("R1_Reference_Resistance");
  const [a, b, c] = ["A", "B", "C"].map((name) => settings.number(name));
  const leads = leadsOf(settings, byCurrent);
  return (values) => {
    for (let i = 0; i < values.length; i++) {
      const volts = values[i];
      const log = Math.log((byCurrent ? volts / excitation : (r1 * volts) / (excitation - volts)) - leads);
      values[i] = 1 / (a + b * log + c * log * log * log) - offset;
    }
  };
}

/** Each bridge has strain = -k Vr / (GF (p + q Vr)), where Vr is its change of voltage over its excitation. */
export function strain(settings: Settings): Kernel {
  const poisson = settings.number("Poisson_Ratio");
  const leads = 1 + settings.number("Lead_Wire_Resistance") / settings.number("Gage_Resistance");
  const [k, p, q] = settings.choice("Configuration", {
    10183: [1, 1, 0], // Full bridge I
    10184: [2, 1 + poisson, 0], // Full bridge II
    10185: [2, 1 + poisson, 1 - poisson], // Full bridge III
    10188: [4 * leads, 1 + poisson, 2 * (1 - poisson)], // Half bridge I
    10189: [2 * leads, 1, 0], // Half bridge II
    10271: [4 * leads, 1, 2], // Quarter bridge I
    10272: [4 * leads, 1, 2], // Quarter bridge II
  });
  const [unstrained, excitation] = [settings.number("Initial_Bridge_Voltage"), settings.number("Voltage_Excitation")];
  const gain = (-k * settings.number("Bridge_Shunt_Calibration_Gain_Adjustment")) / settings.number("Gage_Factor");
  return (values) => {
    for (let i = 0; i < values.length; i++) {
      const ratio = (values[i] - unstrained) / excitation;
      values[i] = (gain * ratio) / (p + q * ratio);
    }
  };
}
