import type { SinkStats } from "../sinks/managed-sink.js";
import type { Pipeline } from "./pipeline.js";

/** What a logger and all its children share: the current pipeline, which a reload can replace. */
export class PipelineHandle {
  readonly #closeListeners: (() => void)[] = [];
  readonly #retiring = new Set<Promise<void>>();
  #closing: Promise<void> | undefined;

  constructor(public pipeline: Pipeline) {}

  /** Existing loggers use `next` from their next call on. Old sinks that it does not hold are closed. */
  swap(next: Pipeline): void {
    const previous = this.pipeline;
    this.pipeline = next;
    previous.gates.retire();
    const retiring = previous.sinks.handOverTo(next.sinks).finally(() => this.#retiring.delete(retiring));
    this.#retiring.add(retiring);
  }

  onClose(listener: () => void): void {
    this.#closeListeners.push(listener);
  }

  async flush(): Promise<void> {
    await Promise.all([this.pipeline.sinks.flush(), ...this.#retiring]);
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  stats(): SinkStats[] {
    return this.pipeline.sinks.stats();
  }

  async #close(): Promise<void> {
    for (const listener of this.#closeListeners) listener();
    this.pipeline.gates.release();
    await Promise.all([this.pipeline.sinks.close(), ...this.#retiring]);
  }
}
