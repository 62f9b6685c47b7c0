// Work on bytes that come at once waits for nothing but promises, and would keep timers, sockets and painting waiting.
import { builtin } from "../platform.js";

const LONGEST_TURN_MS = 10;

interface NodePort {
  once?(type: "message", listener: () => void): void;
}

/** By a message, since timers are slowed in a hidden tab and stopped by a test's fake clock. */
function nextTurn(): Promise<void> | undefined {
  const Channel =
    globalThis.MessageChannel ?? (builtin("node:worker_threads") as typeof globalThis | undefined)?.MessageChannel;
  if (!Channel) return undefined;
  const { port1, port2 } = new Channel();
  return new Promise((resolve) => {
    const done = (): void => resolve(port1.close());
    const { once } = port1 as NodePort;
    // To make the event for `onmessage`, Node loads all of fetch, which takes 20 ms.
    if (once) once.call(port1, "message", done);
    else port1.onmessage = done;
    port2.postMessage(undefined);
  });
}

/** Gives a function to await between steps of work. It lets the event loop turn when that is due. */
export function pacer(): () => Promise<void> {
  let since = Date.now();
  return async () => {
    if (Date.now() - since < LONGEST_TURN_MS) return;
    await nextTurn();
    since = Date.now();
  };
}
