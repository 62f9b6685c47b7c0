import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { python, run, type Sample } from "../tools.js";

const FIELDS = {
  packet: ["frame.number"],
  time: ["frame.time_epoch"],
  // Of a tunnel, the inner header.
  source: ["ipv6.src", "ip.src"],
  destination: ["ipv6.dst", "ip.dst"],
  udpPort: ["udp.srcport"],
  tcpPort: ["tcp.srcport"],
  ids: ["dns.id"],
  names: ["dns.qry.name"],
  answers: ["dns.count.answers"],
};

/** What tshark finds outside ICMP errors. */
function messagesIn(file: string): object[] {
  const ordered = `tcp.reassemble_out_of_order:${file === "tcp.pcap"}`;
  const fields = Object.values(FIELDS).flatMap((names) => names.flatMap((name) => ["-e", name]));
  const output = run("tshark", ["-nr", file, "-o", ordered, "-Y", "dns.id && !icmp", "-T", "json", ...fields]);
  const packets = JSON.parse(output.toString()) as { _source: { layers: Partial<Record<string, string[]>> } }[];
  return packets.flatMap(({ _source: { layers } }) => {
    const all = (key: keyof typeof FIELDS): string[] => FIELDS[key].flatMap((name) => layers[name] ?? []);
    return all("ids").map((id, index) => ({
      packet: Number(all("packet")[0]),
      time: all("time")[0],
      transport: all("udpPort").length > 0 ? "udp" : "tcp",
      source: all("source")[0],
      port: Number([...all("udpPort"), ...all("tcpPort")][0]),
      destination: all("destination")[0],
      id: Number(id),
      name: all("names")[index],
      answers: Number(all("answers")[index]),
    }));
  });
}

function sample(file: string, madeWith: string): Sample {
  const packetCount = Number(run("capinfos", ["-TrMc", file]).toString().split("\t")[1]);
  const expect = { packetCount, dns: messagesIn(file) };
  return { file, madeWith, oracle: "tshark", ...(file === "tcp-gap.pcap" && { warns: true }), expect };
}

export function makeSamples(): Sample[] {
  python(readFileSync(new URL("../pcap/write.py", import.meta.url), "utf8"));
  const written = readdirSync(".").sort();
  run("editcap", ["-F", "modpcap", "-r", "ethernet.pcap", "modified.pcap", "1-2"]);
  // The first section has two interfaces, in microseconds and in nanoseconds.
  const sections = [["sll.pcap", "raw.pcap"], ["sll2.pcap"]].map((files) => run("mergecap", ["-a", "-w", "-", ...files]));
  writeFileSync("sections.pcapng", Buffer.concat(sections));
  return [
    ...written.map((file) => sample(file, "Scapy and dnspython")),
    sample("modified.pcap", "editcap"),
    sample("sections.pcapng", "mergecap and cat"),
  ];
}
