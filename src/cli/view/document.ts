// The page as a whole. Nothing from a file is in its markup: that is all in the data, which the script makes text of.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { FORMATS } from "../../formats.js";
import { titleOf } from "../../inspect/presentations.js";
import { ARRAYS, type PageData } from "../../viewer/messages.js";

/** The build puts the page's parts beside the command. */
function asset(name: string): string {
  return readFileSync(new URL(name, import.meta.url), "utf8");
}

/** Such text can only be in a string, a pattern or a comment, and would end or derail the element. */
function script(name: string): string {
  return asset(name).replace(/<(?=\/script|!--)/gi, "\\x3C");
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

function encodeArrays(_: string, array: unknown): unknown {
  if (!ArrayBuffer.isView(array)) return array;
  const [$array] = Object.entries(ARRAYS).find(([, type]) => array instanceof type) ?? [];
  return { $array, base64: Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("base64") };
}

export function renderPage(data: PageData): string {
  const [page, style] = [script("page.js"), asset("page.css")];
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(page)} 'wasm-unsafe-eval'`,
    `style-src ${hashOf(style)}`,
    "worker-src blob:",
    "img-src blob: data:",
    "media-src blob:",
    ...(data.file && "url" in data.file ? ["connect-src 'self'"] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const parts: Record<string, string> = {
    policy: policy.join("; "),
    style: `<style>${style}</style>`,
    // An id is of letters, digits and underscores.
    formats: data.description?.id ?? FORMATS.map(({ name }) => titleOf(name)).join(" · "),
    scripts: [
      `<script id="data" type="application/json">${JSON.stringify(data, encodeArrays).replaceAll("<", "\\u003c")}</script>`,
      `<script id="worker" type="text/plain">${script("worker.js")}</script>`,
      `<script>${page}</script>`,
      `<script id="licences" type="text/plain">\n${script("page.txt")}</script>`,
    ].join("\n"),
  };
  return asset("page.html").replace(/\{\{(\w+)\}\}/g, (_, name: string) => parts[name]);
}
