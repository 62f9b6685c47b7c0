#!/usr/bin/env node
import { CommanderError } from "commander";
import { makeProgram } from "./program.js";
import { reportFailure } from "./report.js";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A closed pipe means that the reader has seen enough.
  if (error.code !== "EPIPE") reportFailure(error);
  process.exit();
});
process.stderr.on("error", () => undefined);

try {
  await makeProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else reportFailure(error);
}
