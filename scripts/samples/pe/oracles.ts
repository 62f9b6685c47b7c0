// What pefile and LLVM read from a sample, in the shape of our result.
import { python, run } from "../tools.js";

const READ_IMAGE = `
import json, sys, uuid, pefile
pe = pefile.PE(sys.argv[1])
header, text = pe.OPTIONAL_HEADER, lambda name: name and name.decode()
present = lambda **members: {key: value for key, value in members.items() if value is not None}
def libraries(directory):
    symbol = lambda s: {"ordinal": s.ordinal} if s.import_by_ordinal else {"name": text(s.name), "hint": s.hint}
    return [{"dll": text(d.dll), "symbols": [symbol(s) for s in d.imports]} for d in getattr(pe, directory, [])]
exports = pe.DIRECTORY_ENTRY_EXPORT.symbols if hasattr(pe, "DIRECTORY_ENTRY_EXPORT") else []
result = {
    "optionalHeader": {
        "magic": header.Magic, "imageBase": str(header.ImageBase), "addressOfEntryPoint": header.AddressOfEntryPoint,
        "subsystem": header.Subsystem, "subsystemName": pefile.SUBSYSTEM_TYPE[header.Subsystem][16:],
        "sectionAlignment": header.SectionAlignment, "fileAlignment": header.FileAlignment,
        "sizeOfImage": header.SizeOfImage, "sizeOfHeaders": header.SizeOfHeaders, "checkSum": header.CheckSum,
        "dllCharacteristics": header.DllCharacteristics, "sizeOfStackReserve": str(header.SizeOfStackReserve),
        "dataDirectories": [{"virtualAddress": d.VirtualAddress, "size": d.Size} for d in header.DATA_DIRECTORY]},
    "imports": libraries("DIRECTORY_ENTRY_IMPORT"), "delayImports": libraries("DIRECTORY_ENTRY_DELAY_IMPORT"),
    "exports": [present(ordinal=e.ordinal, name=text(e.name), forwarder=text(e.forwarder), rva=None if e.forwarder else e.address)
        for e in sorted(exports, key=lambda e: e.ordinal)],
    "debugEntries": [{"type": d.struct.Type, "offset": d.struct.PointerToRawData, "size": d.struct.SizeOfData}
        for d in getattr(pe, "DIRECTORY_ENTRY_DEBUG", [])]}
for debug in getattr(pe, "DIRECTORY_ENTRY_DEBUG", []):
    if debug.struct.Type == 2:
        guid = uuid.UUID(bytes_le=debug.entry.__pack__()[4:20])
        path = text(getattr(debug.entry, "PdbFileName", b"").rstrip(b"\\0")) or None
        result.update(present(pdbPath=path, pdbGuid=str(guid).upper(), pdbAge=debug.entry.Age))
for fixed in getattr(pe, "VS_FIXEDFILEINFO", []):
    dotted = lambda high, low: f"{high >> 16}.{high & 65535}.{low >> 16}.{low & 65535}"
    result["versionInfo"] = {
        "fileVersion": dotted(fixed.FileVersionMS, fixed.FileVersionLS),
        "productVersion": dotted(fixed.ProductVersionMS, fixed.ProductVersionLS),
        "strings": {text(k): v.decode() for k, v in pe.FileInfo[0][0].StringTable[0].entries.items()}}
signed = header.DATA_DIRECTORY[4]
if signed.Size: result["certificateTable"] = {"offset": signed.VirtualAddress, "size": signed.Size}
print(json.dumps(result))
`;

export function readWithPefile(file: string): object {
  return python<object>(READ_IMAGE, file);
}

const READ_RESOURCES = `
import json, sys, pefile
pe = pefile.PE(sys.argv[1])
key = lambda entry: str(entry.name) if entry.name else entry.id
leaves = [(t, n, l) for t in pe.DIRECTORY_ENTRY_RESOURCE.entries for n in t.directory.entries for l in n.directory.entries]
print(json.dumps({
    "resources": [{"type": key(t), "name": key(n), "language": l.id, "size": l.data.struct.Size,
        "offset": pe.get_offset_from_rva(l.data.struct.OffsetToData)} for t, n, l in leaves]}))
`;

export function readResourcesWithPefile(file: string): object {
  return python<object>(READ_RESOURCES, file);
}

/** The blocks of one kind in llvm-readobj's output, each as a function from a label to the rest of its line. */
function blocks(output: string, kind: string): ((label: string) => string)[] {
  return output
    .split(new RegExp(`^ *${kind} \\{$`, "m"))
    .slice(1)
    .map((block) => (label) => new RegExp(`^ *${label}(?::| \\[) (.*)$`, "m").exec(block)?.[1] ?? "");
}

/** The number of "512", "0x200" or "Name (0x2)". */
const numberOf = (text: string): number => Number(/(-?\w+)\)?$/.exec(text)?.[1]);

export function readWithLlvm(file: string): object {
  const output = run("llvm-readobj", ["--file-headers", "--sections", "--symbols", file]).toString();
  const [header] = blocks(output, "ImageFileHeader");
  return {
    machine: numberOf(header("Machine")),
    machineName: /MACHINE_(\w+)/.exec(header("Machine"))?.[1],
    timeDateStamp: numberOf(header("TimeDateStamp")),
    characteristics: numberOf(header("Characteristics")),
    sections: blocks(output, "Section").map((section) => ({
      name: section("Name").replace(/ \(.*/, ""),
      virtualAddress: numberOf(section("VirtualAddress")),
      virtualSize: numberOf(section("VirtualSize")),
      sizeOfRawData: numberOf(section("RawDataSize")),
      pointerToRawData: numberOf(section("PointerToRawData")),
      characteristics: numberOf(section("Characteristics")),
    })),
    symbols: blocks(output, "Symbol").map((symbol) => ({
      name: symbol("Name"),
      value: numberOf(symbol("Value")),
      sectionNumber: numberOf(symbol("Section")),
      storageClass: numberOf(symbol("StorageClass")),
    })),
  };
}
