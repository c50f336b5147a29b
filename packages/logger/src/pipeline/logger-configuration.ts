import type { CaptureLimits, DestructuringPolicy } from "../capture/settings.js";
import { manage } from "../delivery/managed-sink.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../delivery/restricted-sink.js";
import type { WritableLike } from "../delivery/streams.js";
import { type LevelSwitch, toLevelSwitch } from "../events/level-switch.js";
import type { LevelName } from "../events/levels.js";
import type { Sink } from "../events/sink.js";
import type { Enricher, Filter } from "../events/stages.js";
import type { FullLogger } from "./logger.js";
import { Pipeline, type PipelineSettings } from "./pipeline.js";
import { PipelineHandle } from "./pipeline-handle.js";
import { PipelineLogger } from "./pipeline-logger.js";

const SETTINGS = Symbol.for("hushlog.pipelineSettings");

/** Describes a pipeline. Each method returns the configuration, so that calls chain. */
export class LoggerConfiguration {
  constructor() {
    const settings: PipelineSettings = {
      minimumLevel: undefined,
      overrides: new Map(),
      destructuring: [],
      enrichers: [],
      filters: [],
      sinks: [],
      auditSinks: [],
    };
    Object.defineProperty(this, SETTINGS, { value: settings });
  }

  /** Events below this level are skipped. The default is Information. */
  minimumLevel(level: LevelName | LevelSwitch): this {
    settingsOf(this).minimumLevel = toLevelSwitch(level);
    return this;
  }

  /** Another minimum level for `source` and the sources below it: `db` covers `db.pool`. */
  override(source: string, level: LevelName | LevelSwitch): this {
    if (typeof source !== "string" || source.trim() === "")
      throw new TypeError("override needs a source name.");
    settingsOf(this).overrides.set(source.trim(), toLevelSwitch(level));
    return this;
  }

  /** Enrichers run in the order given, and never replace a property. */
  enrich(...enrichers: Enricher[]): this {
    settingsOf(this).enrichers.push(
      ...enrichers.map((enricher) => expectMethod(enricher, "enrich", "enrich")),
    );
    return this;
  }

  /** Adds policies and limits for capture. */
  destructure(...entries: (DestructuringPolicy | CaptureLimits)[]): this {
    for (const entry of entries) {
      const isLimit = Object.keys(entry ?? {}).some((key) => key.startsWith("maximum"));
      settingsOf(this).destructuring.push(
        isLimit ? entry : expectMethod(entry, "tryDestructure", "destructure"),
      );
    }
    return this;
  }

  /** An event is written only if every filter passes it. */
  filter(...filters: Filter[]): this {
    settingsOf(this).filters.push(...filters.map((filter) => expectMethod(filter, "isEnabled", "filter")));
    return this;
  }

  /** Adds a sink. Its failures are counted and reported, and never reach the caller. */
  writeTo(sink: Sink, options?: SinkOptions): this;
  /** Adds a writable stream, as `streamSink` does. */
  writeTo(stream: WritableLike & { end(): unknown }, options?: SinkOptions): this;
  writeTo(sink: Sink | WritableLike, options: SinkOptions = {}): this {
    warnOfUnknownArguments("writeTo", options, {});
    settingsOf(this).sinks.push(
      restrictedSink(manage(expectMethod(sink as Sink, "emit", "writeTo")), options),
    );
    return this;
  }

  /** Adds a sink whose failure makes the log call throw. */
  auditTo(sink: Sink, options: SinkOptions = {}): this {
    warnOfUnknownArguments("auditTo", options, {});
    settingsOf(this).auditSinks.push(restrictedSink(manage(expectMethod(sink, "emit", "auditTo")), options));
    return this;
  }

  /** Builds the pipeline. Close the logger when the app ends. */
  createLogger(): FullLogger {
    return new PipelineLogger(new PipelineHandle(new Pipeline(settingsOf(this))));
  }
}

/** Works on the configurations of another copy of this package too. */
export function settingsOf(configuration: LoggerConfiguration): PipelineSettings {
  return (configuration as unknown as Record<symbol, PipelineSettings>)[SETTINGS];
}

function expectMethod<Extension>(extension: Extension, method: string, caller: string): Extension {
  if (typeof (extension as Record<string, unknown> | undefined)?.[method] === "function") return extension;
  const hint = typeof extension === "function" ? " It was given a function: call the factory first." : "";
  throw new TypeError(`${caller}() needs an object with a method named ${method}.${hint}`);
}
