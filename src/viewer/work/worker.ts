// The entry of the page's worker, which reads the file so that the page stays awake.
import { type ReaderFactory, runtime, trace } from "../../inspect/fields/traced.js";
import type { Call, Description, Reply } from "../messages.js";
import { Session } from "./session.js";

/** The page puts it before this script, if it was written with a description. */
declare const DESCRIBED: (Description & { readonly factory: ReaderFactory }) | undefined;

const reply = (message: Reply): void => postMessage(message);

const described = DESCRIBED && { ...DESCRIBED, Root: DESCRIBED.factory(runtime, trace) };
const session = new Session((progress) => reply({ progress }), described);

async function answer({ method, args }: Call): Promise<void> {
  try {
    reply({ value: await Reflect.apply(session[method], session, args) });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
}

let queue = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Call>) => (queue = queue.then(() => answer(data))));
