// The page's side of `view --watch`.
import { fill, find } from "./dom.js";
import type { Saved } from "./messages.js";

function showProblem(heading: string | undefined, { message, line }: Partial<Saved["mistake"]> = {}): void {
  find("#mistake").hidden = heading === undefined;
  fill(find("#mistake h2"), heading);
  fill(find("#mistake p"), message);
  fill(find("#mistake code"), line);
}

/** Gives `take` the file at `url`, with the description as it is now and after each save. */
export function watch(url: string, take: (description: Saved["description"], file: Blob) => void): void {
  const file = fetch(url).then((response) =>
    response.ok ? response.blob() : Promise.reject(new Error(response.statusText)),
  );
  const saves = new EventSource(location.pathname);
  find("#welcome").hidden = true;
  saves.addEventListener("message", ({ data }: MessageEvent<string>) => {
    const { description, mistake } = JSON.parse(data) as Saved;
    const heading = description ? "A mistake; below is the last good reading" : "A mistake in the description";
    showProblem(mistake && heading, mistake);
    file.then(
      (content) => take(description, content),
      ({ message }: Error) => showProblem("The file could not be fetched", { message }),
    );
  });
  saves.addEventListener("error", () => {
    // Another run has another address.
    saves.close();
    showProblem("The command has ended", { message: "Saves are no longer shown." });
  });
}
