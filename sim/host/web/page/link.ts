import type { FromWorker, News, ToWorker, WorkerRequests } from "../protocol";

/** The page's end of the line to its worker. Requests are served in order. */
export class Link {
  /** Called as a request that may change the machine is sent, and as it is answered. */
  onActivity = (): void => {};
  private readonly worker: Worker;
  private readonly waiting = new Map<number, { settle: (value: never) => void; fail: (error: Error) => void }>();
  private readonly listeners = new Map<keyof News, (value: never) => void>();
  private nextId = 0;

  constructor(script: Uint8Array<ArrayBuffer>) {
    // A page that is opened from disk may start a worker only from a blob.
    this.worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.take(data);
    this.worker.onerror = (event) => {
      for (const { fail } of this.waiting.values()) fail(new Error(`the simulator has stopped: ${event.message}`));
    };
  }

  /** Fails with the program's own message if the request is refused. */
  async ask<Name extends keyof WorkerRequests>(
    name: Name,
    request: Parameters<WorkerRequests[Name]>[0],
  ): Promise<Awaited<ReturnType<WorkerRequests[Name]>>> {
    const message: ToWorker = { id: this.nextId++, name, request };
    const answer = new Promise<never>((settle, fail) => this.waiting.set(message.id, { settle, fail }));
    this.worker.postMessage(message);
    if (name === "look") return answer;
    this.onActivity();
    return answer.finally(() => this.onActivity());
  }

  on<Name extends keyof News>(news: Name, listener: (value: News[Name]) => void): void {
    this.listeners.set(news, listener);
  }

  private take(message: FromWorker): void {
    if ("news" in message) return this.listeners.get(message.news)?.(message.value as never);
    const waiter = this.waiting.get(message.id);
    this.waiting.delete(message.id);
    if (message.error === undefined) waiter?.settle(message.value as never);
    else waiter?.fail(new Error(message.error));
  }
}
