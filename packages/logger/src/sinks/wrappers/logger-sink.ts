import { groupSinks } from "../../delivery/combined-sink.js";
import type { ManagedSink } from "../../delivery/managed-sink.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../../delivery/restricted-sink.js";
import { recordOf } from "../../events/event-record.js";
import { LevelSwitch } from "../../events/level-switch.js";
import type { Sink } from "../../events/sink.js";
import { LoggerConfiguration, settingsOf } from "../../pipeline/logger-configuration.js";
import { Pipeline } from "../../pipeline/pipeline.js";
import { stringOf } from "../../values/values.js";
import { LOGGER_SINK_ARGS } from "./logger-sink.schema.js";

/** The arguments of `loggerSink`. */
export interface LoggerSinkArgs extends SinkOptions {
  /**
   * The sub-logger: a whole section or, in code, a configuration or a function that fills one in. Its
   * minimum level starts at Verbose.
   * @resolve logger
   */
  readonly configureLogger: LoggerConfiguration | ((configuration: LoggerConfiguration) => unknown);
}

/** A sub-logger, with levels, enrichers, filters and sinks of its own. What it adds stays inside it. */
export function loggerSink(args: LoggerSinkArgs): Sink {
  warnOfUnknownArguments("loggerSink", args, LOGGER_SINK_ARGS);
  const settings = settingsOf(configurationFrom(args?.configureLogger));
  const minimumLevel = settings.minimumLevel ?? new LevelSwitch("Verbose");
  const pipeline = new Pipeline({ ...settings, minimumLevel });
  const hasOverrides = settings.overrides.size > 0;
  const group = groupSinks(pipeline.sinks.all, (event) => {
    const record = recordOf(event);
    const source = hasOverrides ? stringOf(record.get("SourceContext")) : undefined;
    if (record.rank >= pipeline.gates.for(source).minimum) pipeline.process(record.copy(pipeline.capture));
  });
  const sink: ManagedSink = {
    ...group,
    readsContext: true,
    close() {
      pipeline.gates.release();
      return group.close?.();
    },
    stats: () => pipeline.sinks.stats(),
    // As in Serilog, only its own audit sinks make it fail.
    onFailure() {},
    startAuditing() {},
  };
  return restrictedSink(sink, args);
}

function configurationFrom(configure: LoggerSinkArgs["configureLogger"]): LoggerConfiguration {
  if (typeof configure === "function") {
    const configuration = new LoggerConfiguration();
    configure(configuration);
    return configuration;
  }
  if (typeof configure?.createLogger === "function") return configure;
  throw new TypeError("configureLogger needs a LoggerConfiguration, or a function that fills one in.");
}
