// The page as a whole.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { FieldNode, Trace } from "../../inspect/fields/field-node.js";
import { Html, jumpTo, leftOut, markup } from "../../inspect/preview/html.js";
import { sizeText } from "../../inspect/text.js";
import { plural } from "../../reading/text.js";
import { hex } from "../../runtime/text.js";
import type { PageData } from "../../viewer/page-data.js";
import { embedBytes, LEADING_BYTES } from "./embed-bytes.js";

const SUMMARY_LINES = 200;

export interface PageParts {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly trace: Trace;
  readonly summary: Iterable<string>;
  readonly preview: Html | undefined;
}

/** The build puts the page's script and style beside the command. */
function asset(name: string): string {
  return readFileSync(new URL(name, import.meta.url), "utf8");
}

function summarySection(lines: Iterable<string>): Html {
  const shown: Html[] = [];
  let cut = false;
  for (const line of lines) {
    cut = shown.length === SUMMARY_LINES;
    if (cut) break;
    shown.push(markup`${line.slice(0, 2000)}\n`);
  }
  const note = cut && leftOut(`The summary is cut at ${SUMMARY_LINES} lines; unbyte FILE prints all of it.`);
  return markup`<section id="summary"><h2>Summary</h2><pre class="scroll" tabindex="0">${shown}</pre>${note}</section>`;
}

function faultSection({ warnings, error }: Trace): Html {
  const items = [...(error ? [{ ...error, message: `Error: ${error.reason}` }] : []), ...warnings];
  const list = items.map(
    ({ message, offset, code }) => markup`<li>${jumpTo(offset, hex(offset))} ${message} [${code}]</li>`,
  );
  if (items.length === 0) return markup``;
  return markup`<section id="faults"><h2>${error ? "The file could not be read" : plural(items.length, "warning")}</h2><ul class="scroll">${list}</ul></section>`;
}

function hasFolds(fields: readonly FieldNode[]): boolean {
  return fields.some(({ folded, children = [] }) => folded !== undefined || hasFolds(children));
}

export function renderPage({ name, bytes, trace, summary, preview }: PageParts): string {
  const { fields, decodedBytes, warnings, error, format } = trace;
  const shown = decodedBytes ?? bytes;
  const { blocks, whole } = embedBytes(
    shown,
    fields,
    [...warnings, ...(error ? [error] : [])].map(({ offset }) => offset),
  );
  const data: PageData = { fields, decoded: decodedBytes !== undefined, size: shown.length, blocks };
  const script = asset("page.js");
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${name} – unbyte</title>
<style>${new Html(asset("page.css"))}</style>
</head>
<body>
<header><h1>${name}</h1><p>${format} · ${sizeText(bytes.length)}</p></header>
<main>
${faultSection(trace)}
${!error && summarySection(summary)}
${preview && markup`<section id="preview"><h2>Preview</h2>${preview}</section>`}
<section id="fields"><h2>Fields</h2>
<ul id="tree" class="scroll" role="tree" aria-label="Fields"></ul>
${hasFolds(fields) && leftOut("Long arrays are folded; unbyte dump --all lists every item.")}
</section>
<section id="bytes"><h2>${decodedBytes ? "Bytes, after decoding" : "Bytes"}</h2>
<form id="go"><label>Go to <input name="offset" size="10" placeholder="0x0" pattern="0[xX][0-9a-fA-F]+|[0-9]+"></label>
<input name="position" type="range" min="0" value="0" aria-label="Position in the file"></form>
<div id="hex" tabindex="0" role="application" aria-label="Hex dump. Arrow keys move, and Enter goes to the field."></div>
<div id="detail" aria-live="polite"></div>
${!whole && leftOut(`The page holds the first ${sizeText(LEADING_BYTES)}, the end, and the start of each field. Other bytes are left out, and show as ··.`)}
</section>
</main>
<script id="data" type="application/json">${new Html(JSON.stringify(data).replaceAll("<", "\\u003c"))}</script>
<script>${new Html(script)}</script>
</body>
</html>
`.markup;
}
