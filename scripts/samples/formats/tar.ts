import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { REPAIRS } from "../../fuzz/repair.js";
import { DEEP, LONG, LONG_LINK, makeTree } from "../tar/tree.js";
import { python, run, type Sample } from "../tools.js";

const READ = `
import hashlib, json, math, sys, tarfile
kinds = {b"1": "hardlink", b"2": "symlink", b"3": "character-device", b"4": "block-device", b"5": "directory", b"6": "fifo"}
def entry(archive, member):
    facts = {"path": member.name + "/" * member.isdir(), "type": kinds.get(member.type, "file"), "size": member.size,
        "mode": member.mode, "uid": member.uid, "gid": member.gid, "uname": member.uname, "gname": member.gname,
        "mtime": math.floor(member.mtime * 1000), "pax": member.pax_headers}
    if member.islnk() or member.issym(): facts["linkPath"] = member.linkname
    if member.ischr() or member.isblk(): facts["device"] = {"major": member.devmajor, "minor": member.devminor}
    if member.isfile(): facts["sha256"] = hashlib.sha256(archive.extractfile(member).read()).hexdigest()
    return facts
with tarfile.open(sys.argv[1], encoding="utf-8") as archive:
    print(json.dumps({"entries": [entry(archive, member) for member in archive if member.type != b"V"]}))
`;

const WRITE_GLOBALS = `
import io, tarfile
tarfile.RECORDSIZE = 512
with tarfile.open("pax-global.tar", "w", pax_headers={"uid": "4242", "comment": "two\\nlines"}) as archive:
    for name, records in ("inherits", {}), ("overrides", {"uid": "7", "size": "3", "SCHILY.xattr.user.tag": "red"}):
        member = tarfile.TarInfo(name)
        member.size, member.mtime, member.pax_headers = 3, 1700000000, records
        archive.addfile(member, io.BytesIO(b"abc"))
`;

const DEVICES = `#mtree
/set uid=0 gid=6 uname=root gname=disk time=1700000000.0
dev type=dir mode=1777
null type=char mode=666 device=native,1,3
sda1 type=block mode=2660 device=native,8,1
queue type=fifo mode=4700
`;

const FIXED = ["--blocking-factor=1", "--sort=name", "--owner=user:1000", "--group=staff:50", "--mtime=@1700000000"];
const PAX = ["--format=posix", "--pax-option=delete=atime,delete=ctime,exthdr.name=PaxHeader,exthdr.mtime=0"];
const SPARSE = ["--sparse", "--hole-detection=raw", "holes.bin"];

function sample(file: string, madeWith: string): Sample {
  return { file, madeWith, oracle: "Python tarfile", expect: python(READ, file) };
}

/** GNU tar puts its process id in the stand-in name of a sparse file, which would change the sample on every run. */
function withoutProcessId(archive: Buffer): Buffer {
  const at = archive.indexOf("./GNUSparseFile.");
  if (at >= 0) REPAIRS.tar?.(archive.fill(0, at, at + 100).fill("./GNUSparseFile.0/holes.bin", at, at + 27));
  return archive;
}

function fromTree(tree: string): Sample[] {
  const gnu = (file: string, ...args: string[]): Sample => {
    writeFileSync(file, withoutProcessId(run("tar", ["--create", "--directory", tree, ...FIXED, ...args])));
    return sample(file, "GNU tar");
  };
  const samples = [
    gnu("notes.tar", "--format=ustar", "notes"),
    gnu("v7.tar", "--format=v7", "notes/hello.txt", "notes/latest"),
    gnu("ustar-prefix.tar", "--format=ustar", DEEP, "grüße-Ω.txt"),
    gnu("gnu-long.tar", "--format=gnu", LONG, LONG_LINK, "notes/empty"),
    gnu("gnu-base256.tar", "--format=gnu", "--owner=user:3000000000", "--mtime=@-300000000", "notes/hello.txt"),
    gnu("pax.tar", ...PAX, "--mtime=@1700000000.25", LONG, LONG_LINK, "grüße-Ω.txt"),
    gnu("sparse-old.tar", "--format=gnu", ...SPARSE, "notes/hello.txt"),
    ...["0.0", "0.1", "1.0"].map((version) =>
      gnu(`sparse-${version}.tar`, ...PAX, `--sparse-version=${version}`, ...SPARSE, "notes/empty"),
    ),
  ];
  const spec = join(tree, "devices.mtree");
  writeFileSync(spec, DEVICES);
  run("bsdtar", ["--create", "--format=ustar", "--block-size=1", "--file=devices.tar", `--directory=${tree}`, `@${spec}`]);
  return [...samples, sample("devices.tar", "bsdtar")];
}

export function makeSamples(): Sample[] {
  const tree = mkdtempSync(join(tmpdir(), "unbyte-"));
  try {
    makeTree(tree);
    const samples = fromTree(tree);
    python(WRITE_GLOBALS);
    const gzip = (bytes: Buffer): Buffer => run("gzip", ["--no-name"], bytes);
    const [notes, pax] = [readFileSync("notes.tar"), readFileSync("pax.tar")];
    writeFileSync("notes.tar.gz", gzip(notes));
    writeFileSync("members.tgz", Buffer.concat([gzip(pax.subarray(0, 700)), gzip(pax.subarray(700)), Buffer.alloc(40)]));
    return [
      ...samples,
      sample("pax-global.tar", "Python tarfile"),
      sample("notes.tar.gz", "GNU tar and gzip"),
      sample("members.tgz", "GNU tar, and gzip on two parts of its output, with zeros after"),
    ];
  } finally {
    rmSync(tree, { recursive: true });
  }
}
