#!/usr/bin/env node
import { CommanderError } from "commander";
import { makeProgram } from "./program.js";
import { reportFailure } from "./report.js";
import { withWordsUnderstood } from "./words.js";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A closed pipe means that the reader has seen enough.
  if (error.code !== "EPIPE") reportFailure(error);
  process.exit();
});
process.stderr.on("error", () => undefined);

try {
  const program = makeProgram();
  await program.parseAsync(withWordsUnderstood(program, process.argv.slice(2)), { from: "user" });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else reportFailure(error);
}
