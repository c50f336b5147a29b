import { asyncSink, DEFAULT_BUFFER_SIZE } from "../../sinks/wrappers/async-sink.js";
import { fallbackChainSink } from "../../sinks/wrappers/fallback-chain-sink.js";
import { loggerSink } from "../../sinks/wrappers/logger-sink.js";
import type { Plugin } from "../plugin.js";
import { argsSchema, countSchema, INNER_SINKS } from "../schemas.js";

export const wrappersPlugin: Plugin = {
  sinks: {
    Async: {
      description: "Takes formatting and writing out of the log call, to the end of the event loop's turn.",
      deliversLater: true,
      args: argsSchema(
        {
          configure: INNER_SINKS,
          bufferSize: countSchema(
            DEFAULT_BUFFER_SIZE,
            "How many events may wait before all are written at once.",
          ),
          blockWhenFull: {
            type: "boolean",
            ignored: true,
            description: "Has no effect: a full buffer is always written at once.",
          },
          monitor: { resolve: "asyncSinkMonitor", description: "An object with startMonitoring(inspector)." },
        },
        "configure",
      ),
      create: asyncSink,
    },
    FallbackChain: {
      description: "Gives each event that a sink fails to write to the next sink in the chain.",
      args: argsSchema(
        {
          configureSink: { resolve: "sinks", description: "The sinks to try first." },
          configureFallback: { resolve: "sinks", description: "The sinks for what those could not write." },
          configureSubsequentFallbacks: {
            type: "array",
            items: INNER_SINKS,
            description: "Further lists of sinks, each for what the one before could not write.",
          },
        },
        "configureSink",
        "configureFallback",
      ),
      create: fallbackChainSink,
    },
    Logger: {
      description: "A sub-logger, with levels, enrichers, filters and sinks of its own.",
      args: argsSchema(
        { configureLogger: { resolve: "logger", description: "A whole section, as under Serilog." } },
        "configureLogger",
      ),
      create: loggerSink,
    },
  },
};
