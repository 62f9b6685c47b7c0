import { expect, it } from "vitest";
import { raw, segment } from "../../scripts/samples/tdms/layout.js";
import { parseTdms } from "../../src/tdms/index.js";
import { failureOf } from "../support/errors.js";
import { samplesOf } from "../support/samples.js";

const [a, b] = ["/'g'/'a'", "/'g'/'b'"];
const PAIR = [
  { path: a, type: "i16", values: [1, 2, 3, 4] },
  { path: b, type: "i16", values: [5, 6, 7, 8] },
];
const SOUND = segment(PAIR);

const channelsOf = ({ groups }) => groups.flatMap(({ channels }) => channels);
function read(...parts) {
  const file = parseTdms(Buffer.concat(parts));
  return {
    values: channelsOf(file).map((channel) => [...channel.values()]),
    warnings: file.warnings.map(({ code, message }) => `${code}: ${message}`),
  };
}

it.each(samplesOf("tdms").filter(({ bytes, warns }) => bytes.length < 2000 && !warns))(
  "gives the start of each channel of $file, wherever it is cut",
  ({ bytes }) => {
    const whole = new Map(channelsOf(parseTdms(bytes)).map((channel) => [channel.name, [...channel.values()]]));
    for (let length = 28; length < bytes.length; length++) {
      const file = parseTdms(bytes.subarray(0, length));
      const isBetweenSegments = bytes.toString("latin1", length, length + 4) === "TDSm";
      expect(file.warnings.map(({ code }) => code)).toEqual(isBetweenSegments ? [] : ["truncated"]);
      for (const channel of channelsOf(file).filter((each) => each.length > 0))
        expect([...channel.values()]).toEqual(whole.get(channel.name).slice(0, channel.length));
    }
  },
);

it("keeps the whole values of a cut chunk, the whole rows of an interleaved one, and whole strings", () => {
  expect(read(SOUND.subarray(0, -3)).values).toEqual([
    [1, 2, 3, 4],
    [5, 6],
  ]);
  expect(read(segment(PAIR, { interleaved: true }).subarray(0, -1)).values).toEqual([
    [1, 2, 3],
    [5, 6, 7],
  ]);
  expect(read(segment([{ path: a, type: "string", values: ["one", "two"] }]).subarray(0, -1)).values).toEqual([
    ["one"],
  ]);
});

it("says that a file was never closed, or under strict refuses it", () => {
  const bytes = segment(PAIR, { neverClosed: true });
  expect(read(bytes)).toEqual({
    values: read(SOUND).values,
    warnings: [expect.stringMatching(/^truncated: .*never closed/)],
  });
  expect(failureOf(() => parseTdms(bytes, { strict: true })).code).toBe("truncated");
});

// npTDMS 1.11.0 shares it out in the same way.
it("shares a short last chunk of a closed segment among the channels, and says so", () => {
  const { values, warnings } = read(segment(PAIR, { data: raw("i16", 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 20, 21) }));
  expect(values).toEqual([
    [1, 2, 3, 4, 10, 11],
    [5, 6, 7, 8, 20, 21],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/8 of its 16 bytes; each channel is taken to have its share/)]);
});

it("names an index file", () => {
  const index = Buffer.concat([Buffer.from("TDSh"), SOUND.subarray(4, -16)]);
  expect(failureOf(() => parseTdms(index))).toMatchObject({
    code: "unsupported",
    message: expect.stringMatching(/index file/),
  });
});

const daqmx = (scaler) =>
  segment([{ path: "/'g'/'d'", index: { count: 1, scalers: [scaler], widths: [2] } }], { data: raw("i16", 1) });
const FAULTS = [
  ["zeros", Buffer.alloc(100), /no segment begins here/],
  ["a path that is none", segment([{ path: "g/a" }]), /not the path/],
  ["an index as before, of a new channel", segment([{ path: "/'g'/'new'", index: "as before" }]), /but it is new/],
  ["two dimensions", segment([{ path: a, index: { code: 2, count: 1, dimension: 2 } }]), /2 dimensions/],
  ["a new type", segment([{ path: a, type: "f32", values: [1] }]), /changes from i16 to f32/],
  ["values of a group", segment([{ path: "/'g'", type: "i16", values: [1] }]), /is no channel/],
  [
    "unequal interleaved channels",
    segment([PAIR[0], { ...PAIR[1], values: [1] }], { interleaved: true, data: raw("i16", 1, 2) }),
    /have 4 and 1 values/,
  ],
  ["data of no channel", segment([{ path: "/" }], { data: raw("i16", 1) }), /2 bytes of no channel/],
  ["a scaler outside its buffer", daqmx([3, 0, 1, 0]), /outside the buffers/],
  ["a scaler in no buffer", daqmx([3, 1, 0, 0]), /outside the buffers/],
];

it.each(FAULTS)("keeps what came before %s, and names it", (_, fault, reason) => {
  const { values, warnings } = read(SOUND, fault);
  expect(values.flat()).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(warnings).toEqual([expect.stringMatching(reason)]);
});

it("throws for a fault in the first segment, with its field", () => {
  const bytes = Buffer.from(SOUND);
  bytes.writeUInt32LE(0xfffffff0, 28);
  expect(failureOf(() => parseTdms(bytes)).field).toMatch(/^segments\[0\]\.body\.metadata\.objects/);
});

it("takes no count on trust", () => {
  const huge = segment([{ path: a, index: { code: 2, count: 2n ** 62n } }], { data: raw("i16", 7, 8) });
  expect(read(huge)).toEqual({ values: [[7, 8]], warnings: [expect.stringMatching(/last chunk has 4 of its/)] });
});

it("refuses the channels of a segment whose layout is not known, and reads the others", () => {
  const file = parseTdms(
    Buffer.concat([segment([{ path: "/'g'/'x'", index: { code: 0x77, count: 1 } }], { data: raw("u8", 1) }), SOUND]),
  );
  const [unknown, first] = channelsOf(file);
  expect(file.warnings.map(({ code }) => code)).toEqual(["unsupported"]);
  expect(failureOf(() => unknown.values()).message).toMatch(/values of type 0x77/);
  expect([...first.values()]).toEqual([1, 2, 3, 4]);
});

it("refuses strings whose ends are out of order", () => {
  const bytes = segment([{ path: a, type: "string", values: ["one", "two"] }]);
  bytes.writeUInt32LE(2, bytes.length - 10);
  expect(failureOf(() => read(bytes))).toMatchObject({ code: "malformed", offset: bytes.length - 10 });
});
