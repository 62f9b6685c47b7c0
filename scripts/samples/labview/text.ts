// Text tables by NumPy and Python's csv module, and LVM files from NI's specification.
import { python, type Sample } from "../tools.js";

const WRITE = String.raw`
import csv, json, numpy as np
def plain(column): return [x if np.isfinite(x) else "NaN" for x in column.tolist()]
def write(name, lines, encoding): open(name, "w", encoding=encoding, newline="\r\n").write("\n".join(lines) + "\n")
def load(name, encoding, usecols, **options):
    lines = open(name, encoding=encoding).read().replace(",", ".").splitlines()
    return [plain(column) for column in np.genfromtxt(lines, usecols=usecols, unpack=True, **options)]
time = np.arange(8) / 4
data = np.column_stack([time, 20 + 3 * np.sin(time), -1250 * np.cos(time)])
records = {}

np.savetxt("spreadsheet.dat", data, "%.3f", "\t", "\r\n")
records["spreadsheet.dat"] = [dict(zip(["field0", "field1", "field2"], load("spreadsheet.dat", "ascii", (0, 1, 2))))]

names = ["Zeit (s)", "Temperatur °C", "Zustand"]
states = ["an; geprüft" if i % 3 else "aus" for i in range(8)]
with open("oven-utf16.dat", "w", encoding="utf-16", newline="") as file:
    rows = [[f"{t:.2f}".replace(".", ","), "" if t == 1 else f"{v:.4E}".replace(".", ","), s] for (t, v, _), s in zip(data, states)]
    csv.writer(file, delimiter=";").writerows([["Ofen 2"], [], names, *rows])
records["oven-utf16.dat"] = [dict(zip(names, load("oven-utf16.dat", "utf-16", (0, 1), delimiter=";", skip_header=3) + [states]))]

def lvm(name, x, mark, parts):
    lines = ["LabVIEW Measurement\t", "Writer_Version\t2", "Reader_Version\t2", "Separator\tTab", "Decimal_Separator\t.",
        "Multi_Headings\t" + ("Yes" if len(parts) > 1 else "No"), "X_Columns\t" + x, "Time_Pref\tRelative",
        "Operator\tlab", "Date\t2021/03/04", "Time\t05:06:07.5", "***End_of_Header***\t"]
    starts = []
    for i, part in enumerate(parts):
        both = lambda tag, value: f"{tag}\t{value}\t{value}\t"
        lines += ["\t", "Channels\t2\t\t", both("Samples", len(part)), both("Date", "2021/03/04"), both("Time", f"05:06:0{7 + i}.5"),
            "Y_Unit_Label\t°C\tN\t", both("X_Dimension", "Time"), both("X0", "0.0000000000000000E+0"), both("Delta_X", "0.250000"),
            "***End_of_Header***\t\t\t", "X_Value\tOven\tForce\tComment"]
        starts.append(len(lines))
        lines += [("" if x == "No" else f"{t:.6f}") + f"\t{a:.6f}\t{b:.6f}" + ("\tstart" if j == 0 else "") for j, (t, a, b) in enumerate(part)]
    write(name, [line.replace(".", mark) for line in lines], "latin-1")
    first = 1 if x == "No" else 0
    records[name] = [dict(zip(["X_Value", "Oven", "Force", "Comment"][first:],
        load(name, "latin-1", range(first, 3), delimiter="\t", skip_header=start, max_rows=len(part)) + [["start"] + [""] * (len(part) - 1)]))
        for start, part in zip(starts, parts)]
lvm("oven.lvm", "One", ".", [data])
lvm("segments.lvm", "No", ",", [data[:4], data[4:]])

samples = (20 + 3 * np.sin(np.arange(24) / 4)).astype(">f4")
with open("text-header.dat", "wb") as file:
    file.write(b"operator=lab\r\nrate=1000\r\nEND\r\n" + np.array([24], ">i4").tobytes() + samples.tobytes())
records["text-header.dat"] = [samples.tolist()]
print(json.dumps(records))
`;

export function textSamples(): Sample[] {
  const records = python<Record<string, unknown[]>>(WRITE);
  const sample = (file: string, madeWith: string, type: string): Sample => {
    return { file, madeWith, oracle: "NumPy", expect: { type, records: records[file] } };
  };
  const channels = '"Oven": f64[], "Force": f64[], "Comment": string[]';
  return [
    sample("spreadsheet.dat", "NumPy", "{f64[], f64[], f64[]}"),
    sample("oven-utf16.dat", "Python's csv", '{"Zeit (s)": f64[], "Temperatur °C": f64[], "Zustand": string[]}'),
    sample("oven.lvm", "the specification", `{"X_Value": f64[], ${channels}}`),
    sample("segments.lvm", "the specification", `{${channels}}`),
    { ...sample("text-header.dat", "NumPy", "f32[]"), options: { type: "f32[]", skip: "END\r\n" } },
  ];
}
