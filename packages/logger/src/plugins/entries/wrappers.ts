import { asyncSink } from "../../sinks/wrappers/async-sink.js";
import { ASYNC_SINK_ARGS } from "../../sinks/wrappers/async-sink.schema.js";
import { fallbackChainSink } from "../../sinks/wrappers/fallback-chain-sink.js";
import { FALLBACK_CHAIN_SINK_ARGS } from "../../sinks/wrappers/fallback-chain-sink.schema.js";
import { loggerSink } from "../../sinks/wrappers/logger-sink.js";
import { LOGGER_SINK_ARGS } from "../../sinks/wrappers/logger-sink.schema.js";
import type { Plugin } from "../plugin.js";
import { argsOf } from "../sink-arguments.js";

export const wrappersPlugin: Plugin = {
  sinks: {
    Async: {
      description: "Takes formatting and writing out of the log call, to the end of the event loop's turn.",
      deliversLater: true,
      args: argsOf(ASYNC_SINK_ARGS, {
        blockWhenFull: {
          type: "boolean",
          ignored: true,
          description: "Has no effect: a full buffer is always written at once.",
        },
      }),
      create: asyncSink,
    },
    FallbackChain: {
      description: "Gives each event that a sink fails to write to the next sink in the chain.",
      args: argsOf(FALLBACK_CHAIN_SINK_ARGS),
      create: fallbackChainSink,
    },
    Logger: {
      description: "A sub-logger, with levels, enrichers, filters and sinks of its own.",
      args: argsOf(LOGGER_SINK_ARGS),
      create: loggerSink,
    },
  },
};
