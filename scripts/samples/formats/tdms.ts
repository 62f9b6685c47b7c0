// npTDMS writes one of these, and reads them all. The others are made from NI's description of the format.
import { writeFileSync } from "node:fs";
import { listed, type Properties, raw, scales, segment, type TdmsObject } from "../tdms/layout.js";
import { python, type Sample } from "../tools.js";

const WRITE_RIG = `
import numpy as np
from nptdms import ChannelObject, GroupObject, RootObject, TdmsWriter
start = np.datetime64("2025-03-04T05:06:07.500")
timing = {"wf_start_time": start, "wf_start_offset": 0.0, "wf_increment": 0.001}
n = np.arange(100)
with TdmsWriter("rig.tdms") as writer:
    writer.write_segment([RootObject({"name": "Pump test"}), GroupObject("Run 1", {"speed": 1500})])
    for part in (n[:50], n[50:]):
        writer.write_segment([
            ChannelObject("Run 1", "Pressure", 2 + np.abs(part % 20 - 10) / 8, {**timing, "unit_string": "bar"}),
            ChannelObject("Run 1", "Current", (part % 25 / 4).astype("f4"), {**timing, "unit_string": "A"}),
        ])
    writer.write_segment([
        ChannelObject("Log", "When", start + np.array([0, 40, 90], "timedelta64[ms]")),
        ChannelObject("Log", "Event", ["started", "valve at 45°", "stopped"]),
    ])
`;

const READ = `
import json, sys, numpy as np
from nptdms import TdmsFile
def plain(values):
    if values.dtype.kind == "M": return [f"{time}Z" for time in (values + np.timedelta64(500, "us")).astype("datetime64[ms]")]
    return values.astype("u1").tolist() if values.dtype.kind == "b" else values.tolist()
groups = TdmsFile.read(sys.argv[1]).groups()
print(json.dumps({f"{group.name}/{channel.name}": plain(channel[:]) for group in groups for channel in group.channels()}))
`;

const path = (name: string): string => `/'g'/'${name}'`;
const code = (value: number): readonly ["i32", number] => ["i32", value];
const HEAD: TdmsObject[] = [{ path: "/" }, { path: "/'g'" }];

function interleaved(): Buffer[] {
  const channels: TdmsObject[] = [
    { path: path("i8"), type: "i8", values: [-128, 0, 127] },
    { path: path("u16"), type: "u16", values: [1, 258, 65535] },
    { path: path("i32"), type: "i32", values: [-70000, 2, 2 ** 31 - 1] },
    { path: path("i64"), type: "i64", values: [-(2 ** 40), 3, 2 ** 52] },
    { path: path("f32"), type: "f32", values: [0.1, -2.5, 1e30] },
    { path: path("f64"), type: "f64", values: [Math.PI, -1e-300, 7] },
    { path: path("bool"), type: "bool", values: [1, 0, 1] },
  ];
  const text: TdmsObject = { path: path("text"), type: "string", values: ["µV", "", "温度"] };
  const time: TdmsObject = { path: path("time"), type: "timestamp", values: [new Date(1.7e12 + 250), new Date(0)] };
  return [
    segment([...HEAD, ...channels], { bigEndian: true, interleaved: true }),
    segment([text, time], { bigEndian: true }),
    segment([text, ...channels]),
  ];
}

function incremental(): Buffer[] {
  const [a, b, c] = ["a", "b", "c"].map(path);
  const counts = (from: number, length: number): number[] => Array.from({ length }, (_, i) => from + i);
  const first: TdmsObject[] = [
    { path: a, index: { code: 2, count: 2 } },
    { path: b, index: { code: 2, count: 1 } },
  ];
  const more = (objects: TdmsObject[], from: number, length: number): Buffer =>
    segment(objects, { keepsList: true, version: 4712, data: raw("i16", ...counts(from, length)) });
  return [
    segment([...HEAD, ...first], { version: 4712, data: raw("i16", ...counts(10, 6)) }),
    more([], 20, 3),
    more([{ path: c, index: { code: 2, count: 3 } }], 30, 6),
    more([{ path: a }], 40, 4),
    more([{ path: a, index: "as before" }], 50, 6),
    segment([c, b].map((each) => ({ path: each, index: "as before" })), { version: 4712, data: raw("i16", ...counts(60, 4)) }),
  ];
}

function daqmx(): Buffer[] {
  const widths = [4, 4];
  const analog = (name: string, scaler: [number, number, number, number], Slope: number): TdmsObject => ({
    path: path(name),
    index: { count: 2, scalers: [scaler], widths },
    properties: scales([["Linear", { Slope, Y_Intercept: 0.5 }]], 1),
  });
  const line = (bit: number): TdmsObject => ({
    path: path(`line${bit}`),
    index: { count: 4, scalers: [[0, 0, bit, 0]], widths: [2], digital: true },
    properties: { NI_Scaling_Status: "unscaled", NI_Number_Of_Scales: ["u32", 1] },
  });
  const chunk = (n: number): Buffer[] => [raw("i16", n, -n, n + 1, -n - 1), raw("i32", 70000 * n, -70000 * n)];
  const channels = [analog("ai0", [3, 0, 0, 0], 0.25), analog("ai1", [3, 0, 2, 0], 2), analog("ai2", [5, 1, 0, 0], 1e-3)];
  return [
    segment([...HEAD, ...channels], { data: Buffer.concat([...chunk(1), ...chunk(3)]) }),
    segment([line(0), line(3), line(9)], { data: raw("u16", 0x0001, 0x0208, 0x0209, 0x0000) }),
  ];
}

function scaled(): Buffer[] {
  const channel = (name: string, type: string, settings: Properties, values: number[]): TdmsObject => {
    return { path: path(name), type: "f64", values, properties: scales([[type, settings]]) };
  };
  const leads = (wires: number): Properties => ({ Lead_Wire_Resistance: 0.7, Resistance_Configuration: code(wires) });
  const platinum = { Current_Excitation: 0.001, R0_Nominal_Resistance: 100, A: 3.9083e-3, B: -5.775e-7, C: -4.183e-12 };
  const thermistor = { R1_Reference_Resistance: 5000, A: 1.2954e-3, B: 2.3432e-4, C: 1.0187e-7, Temperature_Offset: 273.15 };
  const bridge = { Poisson_Ratio: 0.3, Gage_Resistance: 350, Lead_Wire_Resistance: 1.2, Initial_Bridge_Voltage: 1e-4, Gage_Factor: 2.1, Bridge_Shunt_Calibration_Gain_Adjustment: 1.05, Voltage_Excitation: 2.5 };
  // A value in each of the ranges that NIST has a polynomial for.
  const couples: [string, number, microvolts: number[], degrees: number[]][] = [
    ["B", 10047, [1000, 9000], [300, 1500]],
    ["E", 10055, [-5000, 40000], [-150, 600]],
    ["J", 10072, [-5000, 20000, 60000], [-150, 400, 1000]],
    ["K", 10073, [-4000, 10000, 45000], [-150, 120, 1100]],
    ["N", 10077, [-3000, 10000, 40000], [-150, 900]],
    ["R", 10082, [900, 6000, 16000, 20500], [500, 1300, 1700]],
    ["S", 10085, [900, 6000, 14000, 18000], [500, 1300, 1700]],
    ["T", 10086, [-4000, 15000], [-150, 300]],
  ];
  const objects = [
    channel("linear", "Linear", { Slope: 2.5, Y_Intercept: -1 }, [0, 1, -4]),
    channel("polynomial", "Polynomial", listed("Coefficients", [1, -2, 0.5, 0.125]), [0, 2, -3]),
    ...[2, 3, 4].map((wires) => channel(`RTD ${wires}`, "RTD", { ...platinum, ...leads(wires) }, [0.04, 0.11, 0.25])),
    ...[2, 3, 4].flatMap((wires) =>
      [[10134, 1e-4], [10322, 2.5]].map(([type, Excitation_Value]) => {
        const settings = { ...thermistor, ...leads(wires), Excitation_Type: code(type), Excitation_Value };
        return channel(`thermistor ${type} ${wires}`, "Thermistor", settings, [0.3, 1.1]);
      }),
    ),
    ...[10183, 10184, 10185, 10188, 10189, 10271, 10272].map((kind) => {
      return channel(`strain ${kind}`, "Strain", { ...bridge, Configuration: code(kind) }, [-0.02, 0.004]);
    }),
    ...couples.flatMap(([name, type, ...inputs]) =>
      inputs.map((values, direction) => {
        const settings = { Thermocouple_Type: code(type), Scaling_Direction: code(direction) };
        return channel(`${name} to ${direction ? "µV" : "°C"}`, "Thermocouple", settings, values);
      }),
    ),
  ];
  return [segment([...HEAD, ...objects])];
}

function neverClosed(): Buffer[] {
  const channels = ["a", "b"].map((name, i): TdmsObject => ({ path: path(name), type: "i32", values: [i, 10 + i, 20 + i] }));
  return [segment([...HEAD, ...channels]), segment(channels, { neverClosed: true }).subarray(0, -6)];
}

export function makeSamples(): Sample[] {
  python(WRITE_RIG);
  const sample = (file: string, segments?: Buffer[]): Sample => {
    if (segments) writeFileSync(file, Buffer.concat(segments));
    return { file, madeWith: segments ? "the layout" : "npTDMS", oracle: "npTDMS", expect: python(READ, file) };
  };
  return [
    sample("rig.tdms"),
    sample("big-endian.tdms", interleaved()),
    sample("incremental.tdms", incremental()),
    sample("daqmx.tdms", daqmx()),
    sample("scales.tdms", scaled()),
    { ...sample("never-closed.tdms", neverClosed()), warns: true },
  ];
}
