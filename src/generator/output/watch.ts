import { existsSync, type FSWatcher, watch } from "node:fs";
import { setTimeout } from "node:timers/promises";

/** An editor may save in several steps. */
const SETTLE_MS = 50;

/** Runs `run` now and after each save of a description in the folders that it returns. */
export async function runOnSave(run: () => Promise<Iterable<string>>): Promise<void> {
  const watchers = new Map<string, FSWatcher>();
  let wake = (): void => undefined;
  try {
    for (;;) {
      const saved = new Promise<void>((resolve) => (wake = resolve));
      // Editors often save by renaming a new file over the old, which only a watch on the folder sees.
      for (const folder of await run()) {
        if (watchers.has(folder) || !existsSync(folder)) continue;
        watchers.set(
          folder,
          watch(folder, (_, name) => (!name || /\.(ksy|ya?ml)$/.test(name)) && wake()),
        );
      }
      if (watchers.size === 0) return;
      console.log("watching for changes");
      await saved;
      await setTimeout(SETTLE_MS);
    }
  } finally {
    for (const watcher of watchers.values()) watcher.close();
  }
}
