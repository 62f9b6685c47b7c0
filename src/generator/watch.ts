import { existsSync, watch } from "node:fs";

/** Runs `run` now and after each save of a description in the folders that it returns. */
export function runOnSave(run: () => Promise<Iterable<string>>): void {
  const watched = new Set<string>();
  let queue = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const enqueue = (): void => {
    queue = queue.then(async () => {
      // Editors often save by renaming a new file over the old, which only a watch on the folder sees.
      for (const folder of await run()) {
        if (watched.has(folder) || !existsSync(folder)) continue;
        watched.add(folder);
        watch(folder, (_, name) => {
          if (name && !name.endsWith(".ksy")) return;
          clearTimeout(timer);
          timer = setTimeout(enqueue, 50);
        });
      }
      console.log("watching for changes");
    });
  };
  enqueue();
}
