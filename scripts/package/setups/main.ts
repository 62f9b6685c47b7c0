// Runs the installed package in each set-up that the manual lists.
import { install, run } from "../project.js";
import { tryBrowsers } from "./browsers.js";
import { writeProgram } from "./program.js";
import { tryDeno, tryJest, tryOldestNode, tryUncompiled, tryWorkerd } from "./runtimes.js";
import { tryWindows } from "./windows.js";

const TOOLS = [
  "jest@30.5.2",
  "jest-environment-jsdom@30.5.2",
  "vite@7.3.8",
  "rollup@4.71.1",
  "@rollup/plugin-node-resolve@16.1.0",
  "webpack@5.114.1",
  "workerd@1.20261211.1",
  "deno@2.9.6",
];

function installFromCondaForge(folder: string, ...args: string[]): void {
  const channel = ["--override-channels", "--channel", "conda-forge"];
  run("micromamba", ["create", "--quiet", "--yes", "--prefix", `./${folder}`, ...channel, ...args]);
}

export async function trySetups(): Promise<void> {
  installFromCondaForge("node-20", "nodejs=20.20");
  installFromCondaForge("node-22", "nodejs=22.22");
  installFromCondaForge("node-windows", "--platform", "win-64", "--no-deps", "nodejs=20.20");
  install("--save-dev", ...TOOLS);
  const expected = writeProgram();
  tryOldestNode("node-20/bin/node", expected);
  tryJest(expected);
  tryWorkerd(expected);
  tryDeno(expected);
  await tryBrowsers(expected);
  tryUncompiled("node-22/bin/node");
  tryWindows("node-windows/node.exe");
}
