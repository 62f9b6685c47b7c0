// The page's side of a worker. A worker has one job, so work that is no longer wanted is ended by closing it.
import { find } from "./dom.js";
import type { Call, CompiledDescription, Job, Reply, Work } from "./messages.js";
import { showStatus } from "./status.js";

type Result<M extends keyof Work> = ReturnType<Work[M]>;

interface Waiting {
  resolve(value: unknown): void;
  soFar?(value: unknown): void;
}

/** The clients that wait for an answer, each with the share of its file that it has read. */
const busy = new Map<Client, number | undefined>();

function showBusy(): void {
  const bar = find<HTMLProgressElement>("#progress");
  const shares = [...busy.values()].filter((share) => share !== undefined);
  if (shares.length > 0) bar.value = Math.min(...shares);
  else bar.removeAttribute("value");
  bar.hidden = busy.size === 0;
  find("main").ariaBusy = String(!bar.hidden);
}

function startWorker(description: CompiledDescription | undefined): Worker {
  const described = description
    ? `{ ...${JSON.stringify({ id: description.id, name: description.name })}, factory: ${description.script} }`
    : "undefined";
  const source = [`const DESCRIBED = ${described};\n`, find("#worker").textContent];
  const url = URL.createObjectURL(new Blob(source, { type: "text/javascript" }));
  const worker = new Worker(url);
  URL.revokeObjectURL(url);
  return worker;
}

export class Client {
  private readonly worker: Worker;
  private readonly waiting = new Map<number, Waiting>();
  private calls = 0;

  constructor(job: Job, description?: CompiledDescription) {
    this.worker = startWorker(description);
    this.worker.postMessage(job);
    this.worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => this.take(data));
    this.worker.addEventListener("error", ({ message }) => {
      for (const id of this.waiting.keys()) this.take({ id, failure: `The reader stopped: ${message}` });
    });
  }

  /** What the worker answers; or nothing, with the reason on the page. */
  call<M extends keyof Work>(
    method: M,
    args: Parameters<Work[M]>,
    soFar?: (value: Result<M>) => void,
  ): Promise<Result<M> | undefined> {
    return new Promise((resolve) => {
      const call: Call = { id: this.calls++, method, args };
      this.waiting.set(call.id, { resolve, ...(soFar && { soFar }) });
      this.worker.postMessage(call);
      busy.set(this, busy.get(this));
      showBusy();
    });
  }

  /** Ends the work at once. What was asked is never answered. */
  close(): void {
    this.worker.terminate();
    this.waiting.clear();
    busy.delete(this);
    showBusy();
  }

  private take(reply: Reply): void {
    if ("progress" in reply) {
      if (busy.has(this)) busy.set(this, reply.progress);
      return showBusy();
    }
    const call = this.waiting.get(reply.id);
    if (!call) return;
    if ("value" in reply && !reply.isFinal) return call.soFar?.(reply.value);
    if ("failure" in reply) showStatus(reply.failure, true);
    call.resolve("value" in reply ? reply.value : undefined);
    this.waiting.delete(reply.id);
    if (this.waiting.size === 0) busy.delete(this);
    showBusy();
  }
}
