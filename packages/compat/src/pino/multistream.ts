import { EventEmitter } from "node:events";
import type { LogEvent } from "@hushlog/logger";
import { combineSinks, type ManagedSink, tryEmit } from "@hushlog/logger/internal/delivery";
import { announce } from "./destination.js";
import { levelValue, mappingOf, STANDARD_LEVELS } from "./levels.js";
import { lineOf, rawLine } from "./line-event.js";
import type { Bindings, Level, LevelMapping } from "./logger-types.js";
import type { DestinationStream, MultiStreamOptions, StreamEntry } from "./option-types.js";
import { refuseOthers } from "./options.js";
import { OWN_SINKS, sinkFor } from "./stream-sinks.js";

/** What `pino.multistream()` returns. */
export interface MultiStreamRes<Name = Level> extends DestinationStream, EventEmitter {
  /** From the lowest level to the highest. */
  readonly streams: readonly { stream: DestinationStream; level: number; id: number }[];
  readonly minLevel: number;
  /** The id of the stream that was added last. */
  readonly lastId: number;
  add<Added = Name>(entry: StreamEntry<Added> | DestinationStream): this;
  remove(id: number): this;
  /** The same streams, all at one level. */
  clone<Other = Level>(level: Other): MultiStreamRes<Other>;
  flushSync(): void;
  end(): void;
}

type Entry<Name> = StreamEntry<Name> | DestinationStream;

interface Branch {
  readonly stream: DestinationStream & Bindings;
  level: number;
  readonly id: number;
}

/** Writes each line to every stream whose level it reaches. */
export function multistream<Name = Level>(
  streams: readonly Entry<Name>[] | Entry<Name> = [],
  options: MultiStreamOptions = {},
): MultiStreamRes<Name> {
  refuseOthers(options, ["levels", "dedupe"], "multistream option");
  const result = new MultiStream(options);
  for (const entry of [streams].flat()) result.add(entry as Entry<Name>);
  return result;
}

class MultiStream extends EventEmitter implements MultiStreamRes {
  streams: Branch[] = [];
  lastId = 0;
  readonly #options: MultiStreamOptions;
  readonly #levels: LevelMapping;
  /** By id. Those of removed streams stay, for their counts and for the lines that they still hold. */
  readonly #sinks: ManagedSink[] = [];

  constructor(options: MultiStreamOptions) {
    super();
    this.#options = options;
    this.#levels = mappingOf(STANDARD_LEVELS, options.levels);
    const all = (): ManagedSink => combineSinks([...new Set(this.#sinks)]);
    OWN_SINKS.set(this, {
      isManaged: true,
      emit: (event) => this.#route(event),
      flush: () => all().flush?.(),
      close: () => all().close?.(),
      abandon: () => all().abandon?.(),
      stats: () => all().stats(),
    });
    this.on("message", (message) => {
      for (const { stream } of this.streams) stream.emit?.("message", message);
    });
    announce(this, "ready");
  }

  get minLevel(): number {
    return this.streams[0]?.level ?? 0;
  }

  write(text: string): void {
    this.#route(rawLine(String(text)));
  }

  add<Name>(entry: Entry<Name>): this {
    if (!entry) return this;
    const { levelVal, level = "info" } = entry as Bindings;
    const stream = "write" in entry ? entry : entry.stream;
    if (typeof stream?.write !== "function")
      throw new TypeError("multistream takes streams, or entries such as { level, stream }.");
    const minimum = levelVal ?? (typeof level === "number" ? level : levelValue(this.#levels, level));
    this.lastId = this.#sinks.push(sinkFor(stream));
    this.streams = [{ stream, level: minimum, id: this.lastId }, ...this.streams].sort(
      (a, b) => a.level - b.level,
    );
    return this;
  }

  remove(id: number): this {
    this.streams = this.streams.filter((branch) => branch.id !== id);
    return this;
  }

  clone<Other>(level: Other): MultiStreamRes<Other> {
    return multistream(
      this.streams.map(({ stream }) => ({ stream, level })),
      this.#options,
    );
  }

  flushSync(): void {
    for (const { stream } of this.streams) stream.flushSync?.();
  }

  end(): void {
    this.flushSync();
    // A stream that is behind has not been given all its lines yet.
    const endings = this.streams.map(async ({ stream, id }) => {
      const sink = this.#sinks[id - 1];
      if (sink.stats().some(({ queued }) => queued > 0)) await sink.flush?.();
      stream.end?.();
    });
    void Promise.allSettled(endings).then(() => announce(this, "finish", "close"));
  }

  #route(event: LogEvent): void {
    const line = lineOf(event);
    // Text has no level, so it goes where the highest would.
    const level = typeof line === "string" ? Number.MAX_VALUE : line.level.value;
    const { streams } = this;
    const only = this.#options.dedupe
      ? streams.findLast((branch) => branch.level <= level)?.level
      : undefined;
    for (const branch of streams) {
      if (only === undefined ? branch.level <= level : branch.level === only)
        tryEmit(this.#sinks[branch.id - 1], event);
    }
  }
}
