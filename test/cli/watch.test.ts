import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratch, unbyte } from "../support/command.js";
import { startWatching } from "../support/watching.js";

async function ask(url, options) {
  const [response] = await once(request(url, options).end(), "response");
  return response.setEncoding("utf8");
}

it("serves its page and file under a secret path, to this machine's names alone, and follows an import", async () => {
  const main = "meta: { id: main, imports: [parts/part] }\nseq: [{ id: a, type: part }]";
  const part = (name) => `meta: { id: part }\nseq: [{ id: ${name}, type: u1 }]`;
  const cwd = scratch({ "a.bin": "data", "main.ksy": main });
  mkdirSync(join(cwd, "parts"));
  writeFileSync(join(cwd, "parts/part.ksy"), part("before"));
  const url = await startWatching(["a.bin", "--ksy", "main.ksy"], cwd);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);
  const { pathname, port } = new URL(url);
  for (const [options, status] of [
    [{}, 200],
    [{ path: "/" }, 404],
    [{ path: "/file" }, 404],
    [{ path: `${pathname}main.ksy` }, 404],
    [{ path: `${pathname}../a.bin` }, 404],
    [{ headers: { host: `example.org:${port}` } }, 403],
    [{ method: "POST" }, 405],
  ])
    expect((await ask(url, options)).resume().statusCode, JSON.stringify(options)).toBe(status);
  expect(await (await ask(`${url}file`, {})).toArray()).toEqual(["data"]);

  let told = "";
  const saves = await ask(url, { headers: { accept: "text/event-stream" } });
  saves.on("data", (text) => (told += text));
  await expect.poll(() => told, { timeout: 60_000 }).toContain("before");
  writeFileSync(join(cwd, "parts/part.ksy"), part("afterwards"));
  await expect.poll(() => told, { timeout: 60_000 }).toContain("afterwards");
  saves.destroy();
});

it.each([
  [["a.bin", "--watch"], 2],
  [["--ksy", "a.ksy", "--watch"], 2],
  [["-", "--ksy", "a.ksy", "--watch"], 2],
  [["a.bin", "--ksy", "a.ksy", "--watch", "-o", "a.html"], 2],
  [["a.bin", "--ksy", "none.ksy", "--watch"], 1],
  [["a.bin"], 2],
])("refuses view %j", (args, status) => {
  expect(unbyte(["view", ...args], { cwd: scratch({ "a.bin": "", "a.ksy": "" }) }).status).toBe(status);
});
