import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";

/** Starts the browser that CHROMIUM names, or the one on PATH, for the tests of one file. */
export async function startChromium() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path");
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
  afterAll(() => browser.close());

  /** A new tab. The test fails if the page asks for anything but itself, or reports an error. */
  return async (url, options = {}) => {
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, ...options });
    const faults = [];
    page.on(
      "request",
      (request) => request.url() === url || /^(data|blob):/.test(request.url()) || faults.push(request.url()),
    );
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
