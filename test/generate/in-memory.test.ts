import { readdirSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { compileInMemory, instantiate } from "../../src/generator/in-memory.js";
import * as rt from "../../src/runtime/index.js";
import * as trace from "../../src/runtime/trace.js";
import { scratch } from "../support/command.js";
import { failureOf } from "../support/errors.js";
import { bytesOf } from "../support/readers.js";

async function toyOf(files, options) {
  const Toy = await instantiate(await compileInMemory(join(scratch(files), "toy.ksy"), options), rt, trace);
  return (hex) => new Toy(new rt.Stream(bytesOf(hex)));
}

function eventsOf(read) {
  const events = [];
  const recorder = {
    reader: () => undefined,
    open: (_, io, { name }) => events.push(`${name}@${io?.pos}`),
    openItem: (io) => events.push(`item@${io.pos}`),
    typed: () => undefined,
    close: (value) => events.push(typeof value === "object" ? value.constructor.name : value),
    fail: () => events.push("fail"),
  };
  try {
    trace.recording(recorder, read);
  } catch (error) {
    events.push(error.code);
  }
  return events;
}

it("joins descriptions that import each other, and their routines, into a script that stands alone", async () => {
  const folder = scratch({
    "toy.ksy": `
meta: { id: toy, imports: [part] }
doc: </script><!--
seq:
  - { id: more, type: u1 }
  - { id: part, type: part, if: more == 1 }`,
    "part.ksy": `
meta: { id: part, imports: [toy] }
seq:
  - { id: body, size: 2, process: vendor.add_key(3) }
  - { id: next, type: toy }`,
    "add_key.ts": `
import sum, { type Byte, ZERO } from "./sum.js";
interface Unused { a: number }
export const addKey = <T extends Byte>(bytes: Uint8Array, key?: T): Uint8Array =>
  bytes.map((byte) => sum((byte) as Byte, key!) + ZERO);`,
    "sum.js": "export default (a, b) => a + b\nconst [none] = [0]\nexport { none as ZERO }",
  });
  const before = readdirSync(folder);
  const { id, script, externals } = await compileInMemory(join(folder, "toy.ksy"));
  expect([id, externals, readdirSync(folder)]).toEqual(["toy", [], before]);
  expect(script).not.toMatch(/<\/script|<!--/);
  expect(script).not.toContain(folder);
  const Toy = runInNewContext(script, {}, { contextCodeGeneration: { strings: false } })(rt, trace);
  const { part } = new Toy(new rt.Stream(bytesOf("01 0a14 00")));
  expect([[...part.body], part.next.more]).toEqual([[13, 23], 0]);
});

describe("a custom routine", () => {
  const toy = "meta: { id: toy }\nseq: [{ id: body, size-eos: true, process: unpack }]";

  it("may use Node's modules, and its failure is a ParseError at its field", async () => {
    const routine =
      'import { gunzipSync } from "node:zlib";\nexport function unpack(bytes) { return gunzipSync(bytes); }';
    const read = await toyOf({ "toy.ksy": toy, "unpack.js": routine });
    expect([...read(gzipSync("ab").toString("hex")).body]).toEqual([0x61, 0x62]);
    expect(failureOf(() => read("0102 0304"))).toMatchObject({
      field: "body",
      reason: "unpack failed: incorrect header check",
    });
  });

  it("cannot change the input", async () => {
    const read = await toyOf({ "toy.ksy": toy, "unpack.js": "export const unpack = (bytes) => bytes.reverse();" });
    const { body, _io } = read("0102");
    expect([[...body], [..._io.data]].join(" ")).toBe("2,1 1,2");
  });

  it("is asked for by name if it is missing", async () => {
    await expect(toyOf({ "toy.ksy": toy })).rejects.toThrow(/toy\.ksy:2:\d+: .*write unpack\.js .* unpack\(bytes\)/);
  });
});

it("reports the numbers of a typed array one by one, also before a cut", async () => {
  const read = await toyOf({
    "toy.ksy": "meta: { id: toy }\nseq: [{ id: levels, type: s2be, repeat: eos, -typed-array: true }]",
  });
  expect(eventsOf(() => read("0001 fffe"))).toEqual(["levels@0", "item@0", 1, "item@2", -2, "Int16Array"]);
  expect(eventsOf(() => read("0001 ff"))).toEqual(["levels@0", "item@0", 1, "fail", "truncated"]);
});

it("labels a structure by its representation or its to-string, and never throws", async () => {
  const read = await toyOf({
    "toy.ksy": `
meta: { id: toy }
-webide-representation: "{head.kind} {head.kind:dec} at {ofs_body:hex}: {tag:str} {tag} {tag:dec,sep=.} {head} {gone}"
seq:
  - { id: head, type: head }
  - { id: ofs_body, type: u1 }
  - { id: tag, size: 2 }
  - { id: gone, type: u1, if: false }
  - { id: far, type: far }
  - { id: loop, type: loop }
types:
  head:
    seq: [{ id: kind, type: u1, enum: kind }]
    to-string: '"head " + kind.to_i.to_s'
  far:
    -webide-representation: "{lost}"
    instances: { lost: { pos: 99, type: u1 } }
  loop:
    -webide-representation: "a{again}{again}"
    instances: { again: { pos: 0, type: loop } }
enums:
  kind: { 2: ping }`,
  });
  const toy = read("02 1f 4142");
  expect(trace.labelOf(toy)).toBe("PING 2 at 0x1F: AB 41 42 65.66 head 2");
  expect(trace.labelOf(toy.far)).toBeUndefined();
  expect(trace.labelOf(toy.loop)).toMatch(/^a{199}…$/);
});
