import { EventEmitter } from "node:events";
import type { Formatter, SinkStats } from "@hushlog/logger";
import { Account, addRows, type ManagedSink, tryEmit } from "@hushlog/logger/internal/delivery";
import { encoderFor } from "@hushlog/logger/internal/formatting";
import { LineSink, writeWhenReady } from "@hushlog/logger/internal/sinks";
import { standardStreamsSink } from "@hushlog/sinks-console/internal";
import { fileSinkAt, prepareFile } from "./file-destination.js";
import { LineFormatter, rawLine } from "./line-event.js";
import type { DestinationOptions, DestinationStream } from "./option-types.js";
import { refuseOthers } from "./options.js";
import { OWN_SINKS } from "./stream-sinks.js";

const OPTIONS = ["dest", "fd", "sync", "minLength", "append", "mode", "mkdir"];

/** What `pino.destination()` returns. It emits `ready`, and after `end()`, `finish` and `close`. */
export interface Destination extends DestinationStream, EventEmitter {
  /** Writes text as it is, unmasked. */
  write(text: string): boolean;
  flush(done?: (fault?: Error) => void): void;
  flushSync(): void;
  /** Opens the file again, or another one, as after logrotate. */
  reopen(path?: string): void;
  end(): void;
  destroy(): void;
}

/** Writes to a file or a file descriptor, and to stdout without one. */
export function destination(target: string | number | DestinationOptions = {}): Destination {
  return openDestination(typeof target === "object" ? target : { dest: target }, new LineFormatter());
}

export function openDestination(options: DestinationOptions, formatter: Formatter): Destination {
  // `process.stderr` counts for its descriptor.
  if (!("writable" in options && typeof options.fd === "number"))
    refuseOthers(options, OPTIONS, "destination option");
  const given = options.dest || options.fd || 1;
  const place = typeof given === "string" && /^\d+$/.test(given) ? Number(given) : given;
  if (typeof place === "string") prepareFile(place, options);
  const buffered = options.sync === false || (options.minLength ?? 0) > 0;
  return new SinkDestination(place, (where) => sinkAt(where, formatter, buffered));
}

function sinkAt(place: string | number, formatter: Formatter, buffered: boolean): ManagedSink {
  if (typeof place !== "number") return fileSinkAt(place, formatter, buffered);
  if (place === 1 || place === 2) {
    const standardErrorFromLevel = place === 2 ? "Verbose" : undefined;
    return standardStreamsSink({ stdout: formatter, stderr: formatter, standardErrorFromLevel, buffered });
  }
  return new LineSink({
    account: new Account("File", `descriptor ${place}`),
    encode: encoderFor(formatter),
    destination: {
      needsTurn: () => false,
      turn() {},
      write: (bytes, start, end) => writeWhenReady(place, bytes, start, end),
    },
    buffered,
  });
}

class SinkDestination extends EventEmitter implements Destination {
  /** By this, pino knows a stream from its options. */
  readonly writable = true;
  readonly #open: (place: string | number) => ManagedSink;
  #place: string | number;
  #sink: ManagedSink;
  #earlierCounts: SinkStats[] = [];

  constructor(place: string | number, open: (place: string | number) => ManagedSink) {
    super();
    this.#open = open;
    this.#place = place;
    this.#sink = open(place);
    OWN_SINKS.set(this, {
      isManaged: true,
      emit: (event) => this.#sink.emit(event),
      flush: () => this.#sink.flush?.(),
      close: () => this.#sink.close?.(),
      stats: () => addRows(this.#earlierCounts, this.#sink.stats()),
    });
    announce(this, "ready");
  }

  write(text: string): boolean {
    tryEmit(this.#sink, rawLine(String(text)));
    return true;
  }

  flush(done?: (fault?: Error) => void): void {
    this.flushSync();
    done?.();
  }

  flushSync(): void {
    this.#sink.flush?.();
  }

  reopen(path?: string): void {
    this.flushSync();
    const [old, place] = [this.#sink, path ?? this.#place];
    this.#sink = this.#open(place);
    this.#place = place;
    old.close?.();
    this.#earlierCounts = addRows(this.#earlierCounts, old.stats());
    announce(this, "ready");
  }

  end(): void {
    this.#sink.close?.();
    announce(this, "finish", "close");
  }

  destroy(): void {
    this.end();
  }
}

/** Later, so that the caller can listen first. */
export function announce(emitter: EventEmitter, ...events: string[]): void {
  for (const event of events) queueMicrotask(() => emitter.emit(event));
}
