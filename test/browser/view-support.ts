import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { scratch, unbyte } from "../support/command.js";
import { startBrowser } from "./browsers.js";

/** The value once the page has come to show it. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

export const textOf = (page, selector) => () => page.locator(selector).first().textContent();

export const idle = (page) => page.waitForSelector("main[aria-busy=false]");

export const cursorAt = (page) => async () =>
  Number(await page.locator("#hex .digits .cursor").getAttribute("data-at"));

export const downloadsOf = (page) => () => page.locator("#exports button").allTextContents();

/** Types into a control, and presses Enter. */
export async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).press("ControlOrMeta+a");
  await page.keyboard.type(String(text));
  await page.keyboard.press("Enter");
}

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

/** Waits for the one file of a folder to have its bytes, and takes it away. */
async function savedIn(folder) {
  const sizes = () =>
    readdirSync(folder).map((name) => !name.endsWith(".part") && statSync(join(folder, name)).size > 0);
  await eventually(sizes).toEqual([true]);
  const [name] = readdirSync(folder);
  const bytes = readFileSync(join(folder, name));
  rmSync(join(folder, name));
  return { name, bytes };
}

/** The file that pressing a button gives. */
export async function download(page, name) {
  const press = () => page.getByRole("button", { name, exact: true }).click();
  if (page.downloadsPath) return press().then(() => savedIn(page.downloadsPath));
  const [file] = await Promise.all([page.waitForEvent("download"), press()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

export async function startViewer(browser = undefined) {
  const open = await startBrowser(browser);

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

  /** Opens a file that stays on the disk. It does not wait for the page. */
  async function chosen(path) {
    const page = await view();
    await page.setInputFiles("#file", path);
    return page;
  }

  return { open, view, dropped, chosen };
}
