// The page's side of the worker.
import { find } from "./dom.js";
import type { PageData, Reply, Work } from "./messages.js";

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export class Client {
  private readonly worker: Worker;
  private readonly waiting: Waiting[] = [];
  private readonly bar = find<HTMLProgressElement>("#progress");

  constructor(description: PageData["description"]) {
    const described = description
      ? `{ ...${JSON.stringify({ id: description.id, name: description.name })}, factory: ${description.script} }`
      : "undefined";
    const source = [`const DESCRIBED = ${described};\n`, find("#worker").textContent];
    this.worker = new Worker(URL.createObjectURL(new Blob(source, { type: "text/javascript" })));
    this.worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) return void (this.bar.value = data.progress);
      const call = this.waiting.shift();
      if ("value" in data) call?.resolve(data.value);
      else call?.reject(new Error(data.failure));
      this.showBusy();
    });
    this.worker.addEventListener("error", ({ message }) => {
      for (const call of this.waiting.splice(0)) call.reject(new Error(`The reader stopped: ${message}`));
      this.showBusy();
    });
  }

  call<M extends keyof Work>(method: M, ...args: Parameters<Work[M]>): Promise<ReturnType<Work[M]>> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      this.worker.postMessage({ method, args });
      this.showBusy();
    });
  }

  /** Ends the work at once. What was asked is never answered. */
  close(): void {
    this.worker.terminate();
    this.waiting.length = 0;
    this.showBusy();
  }

  private showBusy(): void {
    this.bar.hidden = this.waiting.length === 0;
    this.bar.removeAttribute("value");
    find("main").ariaBusy = String(!this.bar.hidden);
  }
}
