import { keepable } from "../delivery/keepable.js";
import type { LogEvent } from "../events/log-event.js";
import type { Sink } from "../events/sink.js";
import { sharedState } from "../runtime/shared-state.js";

/** The arguments of `inMemorySink`. */
export interface InMemorySinkArgs {
  /** All sinks of one name are one, so a test can read the sink that configuration made. */
  readonly name?: string | undefined;
}

/** A sink for tests. Its events outlive the logger. */
export interface InMemorySink extends Sink {
  /** The events so far, oldest first. */
  readonly events: readonly LogEvent[];
  /** Their rendered messages. */
  readonly messages: readonly string[];
  clear(): void;
}

/** Keeps every event, without limit, for a test to look at. */
export function inMemorySink({ name }: InMemorySinkArgs = {}): InMemorySink {
  return name === undefined ? new InMemory() : sharedState(`inMemory.${name}`, () => new InMemory());
}

class InMemory implements InMemorySink {
  readonly events: LogEvent[] = [];

  get messages(): string[] {
    return this.events.map((event) => event.renderMessage());
  }

  emit(event: LogEvent): void {
    this.events.push(keepable(event));
  }

  clear(): void {
    this.events.length = 0;
  }
}
