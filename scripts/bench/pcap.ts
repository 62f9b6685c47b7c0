// `npm run bench:pcap [-- MEGABYTES]`: the command beside tshark and tcpdump, listing a capture's DNS.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { alignRows } from "../../src/inspect/text.js";
import { writeCapture } from "./capture.js";

const RUNS = 3;
const MEGABYTES = Number(process.argv[2] ?? 100);
const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
/** What a line of the command has. */
const FIELDS = [
  ...["frame.time_epoch", "ip.src", "ip.dst", "udp.srcport", "udp.dstport", "tcp.srcport", "tcp.dstport"],
  ...["id", "flags.response", "flags.rcode", "qry.name", "qry.type", "cname", "a", "mx.mail_exchange"].map(
    (name) => `dns.${name}`,
  ),
];

const folder = mkdtempSync(join(tmpdir(), "unbyte-"));
const [capture, listing] = [join(folder, "dns.pcap"), join(folder, "listing.txt")];

/** Each has name resolution off. */
const CONTENDERS: Record<string, readonly string[]> = {
  unbyte: [process.execPath, COMMAND, capture],
  "unbyte export --to csv": [process.execPath, COMMAND, "export", capture, "--to", "csv"],
  "tshark -T fields": [
    "tshark",
    "-nr",
    capture,
    "-Y",
    "dns",
    "-T",
    "fields",
    ...FIELDS.flatMap((name) => ["-e", name]),
  ],
  "tcpdump -nr": ["tcpdump", "-nr", capture, "port", "53"],
};

/** The seconds that one run takes, with its output to a file. It must list each message. */
function measure([program, ...args]: readonly string[], messages: number): number {
  const output = openSync(listing, "w");
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, { stdio: ["ignore", output, "pipe"] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  const listed = readFileSync(listing, "latin1").match(/^.*example\.com.*$/gm)?.length;
  if (listed !== messages) throw new Error(`${program} listed ${listed} messages of ${messages}`);
  return seconds;
}

try {
  const { packets, messages } = writeCapture(capture, MEGABYTES * 1e6);
  const medians = Object.entries(CONTENDERS).map(([name, command]) => {
    const times = Array.from({ length: RUNS }, () => measure(command, messages));
    return [name, times.sort((a, b) => a - b)[RUNS >> 1]] as const;
  });
  const rows = medians.map(([name, seconds]) => [
    name,
    `${seconds.toFixed(2)} s`,
    `${(seconds / medians[0][1]).toFixed(1)}×`,
  ]);
  const title = `${MEGABYTES} MB, ${packets} packets, ${messages} messages`;
  console.log(alignRows([[title, `Median of ${RUNS}`, "Over unbyte's"], ...rows], "lrr").join("\n"));
} finally {
  rmSync(folder, { recursive: true });
}
