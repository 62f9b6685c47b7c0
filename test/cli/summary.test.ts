import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, it } from "vitest";
import { COMMAND, scratch, unbyte } from "../support/command.js";
import { readSample, samplePath } from "../support/samples.js";

const RING = samplePath("stl", "ring.stl");

it("reads the other files when one fails, and exits with 1", () => {
  const { status, stdout, stderr } = unbyte(["missing.stl", ".", RING], { cwd: scratch() });
  expect(stderr).toBe("unbyte: .: the folder has no files\nunbyte: missing.stl: no such file or directory\n");
  expect([status, stdout.split("\n")[0]]).toEqual([1, `${RING}: Binary STL model, 120 triangles`]);
});

it("prints one line of JSON a file", () => {
  const { stdout } = unbyte(["--json", RING, "-"], { input: readSample("stl", "two-solids.stl") });
  expect(
    stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { file: RING, format: "stl", triangleCount: 120, warnings: [] },
    { file: "-", format: "stl", triangleCount: 8 },
  ]);
});

it("sends warnings to standard error, and fails on them with --strict", () => {
  const input = "solid a\n";
  expect(unbyte(["-", "--format", "stl"], { input })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: the solid "a" has no endsolid'),
  });
  expect(unbyte(["-", "--format", "stl", "--strict"], { input })).toMatchObject({ status: 1, stdout: "" });
});

it.each([
  [[]],
  [[RING, "--nothing"]],
  [[RING, "--format", "png"]],
  [[RING, "--limit", "x=1"]],
  [["export", RING]],
  [["view", RING]],
  [["dump"]],
])("exits with 2 for the wrong call %j", (args) =>
  expect(unbyte(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("error: ") }),
);

it.each([[[]], [["dump"]], [["export"]], [["view"]]])("has examples in the help of %j", (args) => {
  expect(unbyte([...args, "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Examples:\n  unbyte "),
  });
});

it.each([[[]], [["--json"]], [["dump"]], [["dump", "--json"]]])(
  "lets no text from a file or its name act on the terminal, with %j",
  (args) => {
    const name = "a\x1b[2J.stl";
    const cwd = scratch({
      [name]:
        "solid x\x1b]0;y\x07\u009b\u202ez\nfacet normal 0 0 1 outer loop vertex 0 0 0 vertex 0 0 0 vertex 0 0 0 endloop endfacet\n",
    });
    const { status, stdout, stderr } = unbyte([...args, name], { cwd });
    expect([status, /202e/.test(stdout)]).toEqual([0, true]);
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  },
);

it("ends quietly when the pipe is closed", async () => {
  const child = spawn(process.execPath, [COMMAND, ...Array(3000).fill(RING)]);
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  await once(child.stdout, "readable");
  child.stdout.destroy();
  expect([...(await once(child, "close")), stderr]).toEqual([0, null, ""]);
});

it("takes a flag before the command's name too", () => {
  expect(JSON.parse(unbyte(["--json", "dump", RING]).stdout).format).toBe("stl");
  expect(unbyte(["--strict", "--format", "stl", "export", "-", "--to", "csv"], { input: "solid a\n" }).status).toBe(1);
});
