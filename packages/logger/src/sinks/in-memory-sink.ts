import { keepable } from "../delivery/keepable.js";
import { fullEvent } from "../events/event-record.js";
import type { FullLogEvent } from "../events/full-log-event.js";
import type { LogEvent } from "../events/log-event.js";
import type { Sink } from "../events/sink.js";
import { sharedState } from "../runtime/shared-state.js";
import { checkQuery, describeMiss, differences, type EventQuery } from "./event-query.js";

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

/** An `InMemorySink` that finds events. */
export interface SearchableSink extends InMemorySink {
  /** The first event that matches. Without one it throws, and shows the nearest event and how that differs. */
  find(query: EventQuery): FullLogEvent;
  /** All events that match, oldest first. */
  findAll(query: EventQuery): FullLogEvent[];
}

/** Keeps every event, without limit, for a test to look at. */
export function inMemorySink({ name }: InMemorySinkArgs = {}): SearchableSink {
  return name === undefined ? new InMemory() : sharedState(`inMemory.${name}`, () => new InMemory());
}

class InMemory implements SearchableSink {
  readonly events: LogEvent[] = [];

  get messages(): string[] {
    return this.events.map((event) => event.renderMessage());
  }

  emit(event: LogEvent): void {
    this.events.push(keepable(event));
  }

  find(query: EventQuery): FullLogEvent {
    const [first] = this.findAll(query);
    if (first !== undefined) return first;
    throw new Error(describeMiss(this.events.map(fullEvent), checkQuery(query)));
  }

  findAll(query: EventQuery): FullLogEvent[] {
    const checked = checkQuery(query);
    return this.events.map(fullEvent).filter((event) => differences(event, checked).length === 0);
  }

  clear(): void {
    this.events.length = 0;
  }
}
