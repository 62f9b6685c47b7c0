// Whatever is released must keep working. Add a name here only if it is meant to stay, and never remove one.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { ROOT } from "./support/samples.js";

const FORMAT_ENTRIES = {
  "./bmp": `BmpColor BmpColorSpace BmpCompression BmpImage BmpMasks BmpResolution BmpRgbaOptions BmpVersion parseBmp`,
  "./pe": `PeClr PeDataDirectory PeDebugEntry PeExport PeFile PeImport PeImportedSymbol PeOptionalHeader
    PePdb PeRange PeResource PeRichEntry PeSection PeSymbol PeVersionInfo PeVersionStrings parsePe`,
  "./tar": `TarArchive TarEntry TarEntryInfo TarEntryType TarOptions TarStream TarStreamEntry parseTar streamTar`,
  "./wav": `WavAudio WavBroadcast WavChunk WavCue WavEncoding WavLoop WavPcm WavRange WavSampler WavSamples WavStream
    parseWav streamWav`,
  "./ihex": `IhexBinaryOptions IhexImage IhexOptions IhexSegment IhexValueType IhexValues parseIhex`,
  "./labview": `LabviewChannel LabviewSegment LabviewText LabviewCluster LabviewComplex LabviewField LabviewFile LabviewNumbers LabviewOptions
    LabviewStream LabviewTimestamp LabviewType LabviewValue LabviewVariant LabviewWaveform
    parseLabview splitChannels streamLabview`,
  "./tdms": `TdmsChannel TdmsFile TdmsGroup TdmsProperties TdmsProperty TdmsType TdmsValues TdmsValuesOptions parseTdms`,
  "./stl": `StlBounds StlIndexed StlMesh StlSolid parseStl`,
  "./dns": `DnsClass DnsData DnsEdns DnsEdnsOption DnsFlags DnsMessage DnsOpcode DnsOptions DnsQuestion
    DnsRcode DnsRecord DnsType parseDns parseDnsMessages`,
  "./pcap": `PcapCapture PcapEndpoint PcapMessage PcapOptions PcapStream parsePcap streamPcap`,
};
const ENTRIES = {
  ...FORMAT_ENTRIES,
  ".": `ByteSource DetectOptions ErrorCode Format Input Limits ParseError ParseOptions Parsed RandomSource ReadOptions Warning detect parse parseAsync
    ${Object.values(FORMAT_ENTRIES).join(" ")}`,
  "./node": `OpenFile openFile parseFile`,
  "./runtime": `ErrorCode Input LoopGuard ParseError RandomSource Reader Stream at cast castArray castTo compareBytes decode
    decodeIbm437 decodeUtf32 decodeUtf8 divide divideBig inField inInstance inflate invalid last
    latin1 max min modulo moduloBig noByteOrder parseInteger present readTerminated rotateLeft
    shiftCount toBigInt toInt32 toNumber trimBytes xor
    Plain absentSize checkStream decodeLatin10 decodeMarkedUtf16 decodeMarkedUtf32 enumName ifPresent inValue needed
    printable processWith readTypedArray ready toPlain
    ByteSource defer lend pointed readText streamAt streamList streamOf takeBack`,
  "./runtime/writing": `Layout WriteOptions deflate write`,
};

const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const declarationsOf = (entry) => join(ROOT, exports[entry].types);
const program = ts.createProgram(Object.keys(ENTRIES).map(declarationsOf), {
  module: ts.ModuleKind.NodeNext,
  types: [],
});
const checker = program.getTypeChecker();

it("has these entries and no others", () => {
  expect(Object.keys(exports).sort()).toEqual([...Object.keys(ENTRIES), "./package.json"].sort());
});

it.each(Object.entries(ENTRIES))("%s exports these values and types", (entry, names) => {
  const found = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(entry))));
  expect(found.map(({ name }) => name).sort()).toEqual(names.split(/\s+/).sort());
});
