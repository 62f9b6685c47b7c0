import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { scratch, unbyte } from "../support/command.js";
import { readSample, samplePath, samplesOf, sha256 } from "../support/samples.js";
import { archive, header, member } from "./blocks.js";

const notes = readSample("tar", "notes.tar");
const summary = (input, ...flags) => unbyte(["-", ...flags], { input });
const exported = (input, entry) => unbyte(["export", "-", "--to", "bin", "--entry", entry], { input });

/** Enough to be streamed. */
const FILLER = Buffer.concat([header({ name: "filler", size: 2 ** 25 }), Buffer.alloc(2 ** 25)]);

describe("summary", () => {
  // The lines between the first and the last are those of GNU tar's `tar --utc -tv`.
  it("lists files and links", () =>
    expect(summary(notes).stdout).toBe(`standard input: tar archive
drwxr-xr-x user/staff        0 2023-11-14 22:13 notes/
-rw-r--r-- user/staff        0 2023-11-14 22:13 notes/empty
-rw-r--r-- user/staff       11 2023-11-14 22:13 notes/hello.txt
lrwxrwxrwx user/staff        0 2023-11-14 22:13 notes/latest -> hello.txt
-rwxr-xr-x user/staff      650 2023-11-14 22:13 notes/run.sh
hrw-r--r-- user/staff        0 2023-11-14 22:13 notes/same.txt link to notes/hello.txt
6 entries, 661 B
`));

  it("lists devices and special bits", () =>
    expect(summary(readSample("tar", "devices.tar")).stdout).toContain(`
drwxrwxrwt root/disk         0 2023-11-14 22:13 dev/
crw-rw-rw- root/disk       1,3 2023-11-14 22:13 dev/null
brw-rwS--- root/disk       8,1 2023-11-14 22:13 dev/sda1
prws------ root/disk         0 2023-11-14 22:13 dev/queue
`));

  it("gives the same from a stream, in lines and in JSON", () => {
    const packed = gzipSync(notes);
    expect(summary(packed).stdout).toBe(summary(notes).stdout.replace("archive", "archive, compressed with gzip"));
    const [streamed, whole] = [packed, notes].map((input) => JSON.parse(summary(input, "--json").stdout));
    expect(streamed).toEqual({ ...whole, compression: "gzip" });
  });

  it("lists a large archive up to its damage", () => {
    const { status, stdout, stderr } = summary(Buffer.concat([FILLER, notes.subarray(0, 100)]));
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringMatching(/ filler\n$/),
      expect.stringMatching(/cut short/),
    ]);
  });

  it("reports the warnings of a stream", () =>
    expect(summary(gzipSync(member({}))).stderr).toMatch(/warning: the archive has no end blocks/));

  it("spells out control characters in a name", () =>
    expect(summary(archive(member({ name: "a\x1b[2J\nb" }))).stdout).toContain("a\\x1b[2J\\nb\n"));
});

describe("export", () => {
  it("writes a sparse file with its holes", () => {
    const { path, expect: expected } = samplesOf("tar").find(({ file }) => file === "sparse-1.0.tar");
    const { bytes } = unbyte(["export", path, "--to", "bin", "--entry", "holes.bin"]);
    expect(sha256(bytes)).toBe(expected.entries[0].sha256);
  });

  it("follows a hard link, and ignores a leading ./", () =>
    expect(exported(gzipSync(notes), "./notes/same.txt").stdout).toBe("Hello, tar\n"));

  const updated = [member({}, "old"), member({ name: "link", type: "1", link: "a" }), member({}, "new")];

  it("writes what extracting would leave, where a path is repeated", () => {
    const large = join(scratch({ "large.tar": archive(FILLER, ...updated) }), "large.tar");
    expect(unbyte(["export", large, "--to", "bin", "--entry", "a"]).stdout).toBe("new");
    expect(exported(archive(...updated), "link").stdout).toBe("old");
  });

  it("streams from a large pipe, and refuses what would need a second pass", () => {
    const input = archive(FILLER, ...updated, member({ name: "b" }, "once"));
    expect(exported(input, "b").stdout).toBe("once");
    expect(exported(input, "a")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/occurs again/),
    });
  });

  it("writes nothing if the gzip checksum is wrong", () => {
    const packed = gzipSync(notes);
    packed[packed.length - 8] ^= 1;
    expect(exported(packed, "notes/hello.txt")).toMatchObject({ status: 1, stdout: "" });
  });

  it.each([
    [[], /add --entry PATH/],
    [["--entry", "absent"], /no entry "absent"/],
    [["--entry", "notes"], /is a directory/],
    [["--entry", "notes/latest"], /is a symlink to "hello.txt"/],
  ])("explains the wrong call %j", (flags, message) =>
    expect(unbyte(["export", samplePath("tar", "notes.tar"), "--to", "bin", ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    }),
  );
});
