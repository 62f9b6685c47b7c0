import { checkPrimeSync, createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readResourcesWithPefile, readWithLlvm, readWithPefile } from "../pe/oracles.js";
import { SOURCES } from "../pe/sources.js";
import { python, run, type Sample } from "../tools.js";

const TIME = 1700000000;
const LINK = "lld-link /nodefaultlib /safeseh:no";
const GNU = "x86_64-w64-mingw32";

/** Gives a delay import table the form that Visual C++ 6 wrote. */
const MAKE_ADDRESSES_VIRTUAL = `
import sys, pefile
pe = pefile.PE(sys.argv[1])
base = pe.OPTIONAL_HEADER.ImageBase
for library in pe.DIRECTORY_ENTRY_DELAY_IMPORT:
    descriptor = library.struct
    for i, symbol in enumerate(library.imports):
        at = descriptor.pINT + 4 * i
        if not symbol.import_by_ordinal: pe.set_dword_at_rva(at, pe.get_dword_at_rva(at) + base)
    descriptor.grAttrs = 0
    for field in ("szName", "phmod", "pIAT", "pINT"): setattr(descriptor, field, getattr(descriptor, field) + base)
    data = bytearray(pe.__data__)
    data[descriptor.get_file_offset():descriptor.get_file_offset() + descriptor.sizeof()] = descriptor.__pack__()
    pe.__data__ = data
open(sys.argv[2], "wb").write(pe.__data__)
`;

const MAKE_CERTIFICATE = `
import datetime, sys
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization as s
from cryptography.hazmat.primitives.asymmetric import rsa
p, q, e = int(sys.argv[1]), int(sys.argv[2]), 65537
d = pow(e, -1, (p - 1) * (q - 1))
key = rsa.RSAPrivateNumbers(p, q, d, d % (p - 1), d % (q - 1), pow(q, -1, p), rsa.RSAPublicNumbers(e, p * q)).private_key()
name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "unbyte sample")])
certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, datetime.datetime(2020, 1, 1),
    datetime.datetime(2040, 1, 1)).sign(key, hashes.SHA256())
open("certificate.pem", "wb").write(certificate.public_bytes(s.Encoding.PEM))
open("key.pem", "wb").write(key.private_bytes(s.Encoding.PEM, s.PrivateFormat.PKCS8, s.NoEncryption()))
`;

/** A key that anyone can derive gives the same signature on every run, and protects nothing. */
function prime(seed: string): string {
  let candidate = BigInt(`0x${createHash("sha512").update(seed).digest("hex")}`) | (3n << 510n) | 1n;
  while (!checkPrimeSync(candidate)) candidate += 2n;
  return String(candidate);
}

function sh(line: string): void {
  const [command, ...args] = line.split(" ");
  run(command, args);
}

function compile(target: string, source: string, output: string): void {
  sh(`clang --target=${target}-pc-windows-msvc -O1 -fno-ident -mno-incremental-linker-compatible -c ${source} -o ${output}`);
}

function linkApp(target: string, machine: string, rest: string): void {
  compile(target, "app.c", "app.obj");
  for (const dll of ["kernel32", "user32"]) sh(`llvm-dlltool -m ${machine} -d ${dll}.def -l ${dll}.lib`);
  sh(`${LINK} /entry:start /subsystem:console app.obj kernel32.lib user32.lib /delayload:user32.dll ${rest}`);
}

/** How each sample is made, in the order of making, by file name. */
const RECIPES: Record<string, [madeWith: string, make: (file: string) => void]> = {
  "x64-app.exe": [
    "clang, llvm-rc and lld-link",
    (file) => {
      sh("llvm-rc -no-preprocess app.rc");
      const debug = "/Brepro /debug /pdbsourcepath:C:\\build /pdbaltpath:C:\\build\\Größe\\app.pdb";
      linkApp("x86_64", "i386:x86-64", `app.res ${debug} /out:${file}`);
    },
  ],
  "x86-old-delay.exe": [
    "clang and lld-link, with the delay imports made virtual addresses through pefile",
    (file) => {
      linkApp("i686", "i386", `/timestamp:${TIME} /out:rvas.exe`);
      python(MAKE_ADDRESSES_VIRTUAL, "rvas.exe", file);
    },
  ],
  "x64-library.dll": [
    "clang and GNU ld",
    (file) => {
      sh("clang --target=x86_64-w64-mingw32 -O1 -fno-ident -c library.c -o library.o");
      sh(`${GNU}-ld --shared -s -e 0 --no-insert-timestamp library.o library.def -o ${file}`);
    },
  ],
  "arm64-boot.efi": [
    "clang and lld-link",
    (file) => {
      compile("aarch64", "boot.c", "boot.obj");
      const layout = "/subsystem:efi_application /base:0 /align:32 /filealign:32";
      sh(`${LINK} /entry:start ${layout} /timestamp:${TIME} boot.obj /out:${file}`);
    },
  ],
  "arm64-signed.efi": [
    "osslsigncode",
    (file) => {
      python(MAKE_CERTIFICATE, prime("p"), prime("q"));
      sh(`osslsigncode sign -certs certificate.pem -key key.pem -time ${TIME} -in arm64-boot.efi -out ${file}`);
    },
  ],
  "x64-clang.obj": ["clang", (file) => compile("x86_64", "a-source-file-with-a-long-name.c", file)],
  "x64-bigobj.o": ["GNU as", (file) => sh(`${GNU}-as -mbig-obj gnu.s -o ${file}`)],
  "x64-gnu.exe": [
    "GNU as and ld",
    (file) => {
      sh(`${GNU}-as gnu.s -o gnu.o`);
      sh(`${GNU}-ld -e start --build-id --no-insert-timestamp --enable-long-section-names gnu.o -o ${file}`);
    },
  ],
  "x64-resources.exe": [
    "ImageMagick, llvm-rc and GNU ld",
    (file) => {
      sh("convert ( -size 16x16 xc:red ) ( -size 8x8 xc:blue ) main.ico");
      sh("convert -size 4x4 xc:green other.ico");
      sh("llvm-rc -no-preprocess resources.rc");
      sh(`${GNU}-windres resources.res resources.o`);
      sh(`${GNU}-ld -s -e start --no-insert-timestamp gnu.o resources.o -o ${file}`);
    },
  ],
};

function describe(file: string, madeWith: string): Sample {
  if (/\.o(bj)?$/.test(file)) {
    return { file, madeWith, oracle: "llvm-readobj", expect: { kind: "object", ...readWithLlvm(file) } };
  }
  const expect = { kind: "image", ...readWithLlvm(file), ...readWithPefile(file) };
  if (file !== "x64-resources.exe") return { file, madeWith, oracle: "llvm-readobj and pefile", expect };
  // The tests hold the exported icon to the one that went in. pefile takes a named version resource before number 1.
  const icon = createHash("sha256").update(readFileSync("main.ico")).digest("hex");
  const more = { versionInfo: undefined, ...readResourcesWithPefile(file), icon };
  return { file, madeWith, oracle: "llvm-readobj and pefile", expect: { ...expect, ...more } };
}

export function makeSamples(): Sample[] {
  const [destination, workshop] = [process.cwd(), mkdtempSync(join(tmpdir(), "unbyte-"))];
  process.chdir(workshop);
  try {
    for (const [name, text] of Object.entries(SOURCES)) writeFileSync(name, text);
    return Object.entries(RECIPES).map(([file, [madeWith, make]]) => {
      make(file);
      writeFileSync(join(destination, file), readFileSync(file));
      return describe(file, madeWith);
    });
  } finally {
    process.chdir(destination);
    rmSync(workshop, { recursive: true });
  }
}
