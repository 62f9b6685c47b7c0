import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { scratch, unbyte } from "../support/command.js";
import { startChromium } from "./chromium.js";

/** The value once the page has come to show it. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

export const textOf = (page, selector) => () => page.locator(selector).first().textContent();

export const idle = (page) => page.waitForSelector("main[aria-busy=false]");

/** Drops a file as a person would. */
export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(bytes).toString("base64")],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await idle(page);
}

/** The file that pressing a button gives. */
export async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

export async function startViewer() {
  const open = await startChromium();

  /** The page that `unbyte view` writes with `args`, in a folder of `files`. */
  async function view(args = [], files = {}, { status = 0, ...options } = {}) {
    const cwd = scratch(files);
    expect(unbyte(["view", ...args, "-o", "page.html"], { cwd }).status).toBe(status);
    const path = join(cwd, "page.html");
    return Object.assign(await open(pathToFileURL(path).href, options), { bytes: statSync(path).size });
  }

  async function dropped(name, bytes, options = {}) {
    const page = await view([], {}, options);
    await drop(page, name, bytes);
    return page;
  }

  return { view, dropped };
}
