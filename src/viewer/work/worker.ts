// The entry of the page's workers, which read the file so that the page stays awake.
import { type ReaderFactory, runtime, trace } from "../../inspect/fields/traced.js";
import type { Call, Description, Job, Reply } from "../messages.js";
import { Session } from "./session.js";

/** The page puts it before this script, if it was written with a description. */
declare const DESCRIBED: (Description & { readonly factory: ReaderFactory }) | undefined;

const reply = (message: Reply): void => postMessage(message);

const described = DESCRIBED && { ...DESCRIBED, Root: DESCRIBED.factory(runtime, trace) };
let session: Session;

async function answer({ id, method, args }: Call): Promise<void> {
  const tell = (value: unknown): void => reply({ id, value, isFinal: false });
  try {
    reply({ id, value: await Reflect.apply(session[method], session, [tell, ...args]), isFinal: true });
  } catch (error) {
    reply({ id, failure: error instanceof Error ? error.message : String(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Job | Call>) => {
  if ("method" in data) void answer(data);
  else session = new Session(data, described, (progress) => reply({ progress }));
});
