import { readdirSync, readFileSync } from "node:fs";
import { python, type Sample } from "../tools.js";

function script(name: string): string {
  return readFileSync(new URL(`../dns/${name}.py`, import.meta.url), "utf8");
}

function sample(file: string): Sample {
  const tcp = file.endsWith("-tcp.dns");
  return {
    file,
    madeWith: "dnspython",
    oracle: "dnspython",
    ...(tcp && { options: { framing: "tcp" } }),
    expect: python(script("read"), file, tcp ? "2" : "0"),
  };
}

export function makeSamples(): Sample[] {
  python(script("write"));
  return readdirSync(".").sort().map(sample);
}
