import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium, firefox } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";

const BROWSERS = {
  Chromium: {
    type: chromium,
    programs: ["chromium", "chromium-browser", "google-chrome"],
    options: {
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
    },
  },
  // This channel drives a stock Firefox, over WebDriver BiDi. From 1.65 on, Playwright needs a command that ESR 153 lacks.
  Firefox: { type: firefox, programs: ["firefox-esr", "firefox"], options: { channel: "moz-firefox" } },
};

/** Starts the browser that CHROMIUM or FIREFOX names, or the one on PATH, for the tests of one file. */
export async function startBrowser(name = "Chromium") {
  const { type, programs, options } = BROWSERS[name];
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => programs.map((one) => join(folder, one)));
  const executablePath = process.env[name.toUpperCase()] ?? candidates.find(existsSync);
  if (!executablePath) throw new Error(`Install ${name}, or set ${name.toUpperCase()} to its path`);
  const downloadsPath = mkdtempSync(join(tmpdir(), "unbyte-"));
  const browser = await type.launch({ executablePath, downloadsPath, ...options });
  afterAll(() => browser.close().then(() => rmSync(downloadsPath, { recursive: true, force: true })));

  /** A new tab. The test fails if the page asks for anything but itself, or reports an error. */
  return async (url, options = {}) => {
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, ...options });
    const faults = [];
    page.on(
      "request",
      (request) => request.url().startsWith(url) || /^(data|blob):/.test(request.url()) || faults.push(request.url()),
    );
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    // Firefox saves a download, but tells of none.
    return Object.assign(page, { downloadsPath: type === firefox ? downloadsPath : undefined });
  };
}
