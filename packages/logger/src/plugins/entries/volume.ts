import { LEVEL_ALIASES, LEVELS } from "../../events/levels.js";
import { holdUntilErrorSink, ranksOf } from "../../sinks/volume/hold-until-error-sink.js";
import { HOLD_UNTIL_ERROR_SINK_ARGS } from "../../sinks/volume/hold-until-error-sink.schema.js";
import { repeatLimitSink } from "../../sinks/volume/repeat-limit-sink.js";
import { REPEAT_LIMIT_SINK_ARGS } from "../../sinks/volume/repeat-limit-sink.schema.js";
import { ratesOf, sampleSink } from "../../sinks/volume/sample-sink.js";
import { SAMPLE_SINK_ARGS } from "../../sinks/volume/sample-sink.schema.js";
import type { ArgumentSchema, Plugin } from "../plugin.js";
import { argsSchema } from "../schemas.js";
import { argsOf } from "../sink-arguments.js";

const rate = (level: string): [string, ArgumentSchema] => [
  level,
  {
    type: "number",
    minimum: 0,
    maximum: 1,
    default: 1,
    aliases: Object.keys(LEVEL_ALIASES).filter((alias) => LEVEL_ALIASES[alias] === level),
    description: `The share of ${level} events to keep.`,
  },
];

export const volumePlugin: Plugin = {
  sinks: {
    Sample: {
      description: "Passes on a share of the events of each level, or of whole requests.",
      deliversLater: true,
      args: argsOf(SAMPLE_SINK_ARGS, { rates: argsSchema(Object.fromEntries(LEVELS.map(rate))) }),
      check: ratesOf,
      create: sampleSink,
    },
    RepeatLimit: {
      description: "Limits how often one template is written, and sums up what it held back.",
      deliversLater: true,
      args: argsOf(REPEAT_LIMIT_SINK_ARGS),
      create: repeatLimitSink,
    },
    HoldUntilError: {
      description: "Keeps a request's Debug events, and writes them only if an Error follows.",
      deliversLater: true,
      args: argsOf(HOLD_UNTIL_ERROR_SINK_ARGS),
      check: ranksOf,
      create: holdUntilErrorSink,
    },
  },
};
