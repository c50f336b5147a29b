import { LEVEL_ALIASES, LEVELS } from "../../events/levels.js";
import { DEFAULT_HOLD_LIMIT, holdUntilErrorSink, ranksOf } from "../../sinks/volume/hold-until-error-sink.js";
import { DEFAULT_REPEAT_LIMIT, repeatLimitSink } from "../../sinks/volume/repeat-limit-sink.js";
import { sampleSink } from "../../sinks/volume/sample-sink.js";
import type { ArgumentSchema, Plugin } from "../plugin.js";
import { argsSchema, countSchema, INNER_SINKS, levelSchema, timeSpanSchema } from "../schemas.js";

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
      description: "Passes on a share of the events of each level.",
      deliversLater: true,
      args: argsSchema(
        {
          configure: INNER_SINKS,
          rates: {
            ...argsSchema(Object.fromEntries(LEVELS.map(rate))),
            description: "The share to keep, from 0 to 1, by level.",
          },
        },
        "configure",
        "rates",
      ),
      create: sampleSink,
    },
    RepeatLimit: {
      description: "Limits how often one template is written, and sums up what it held back.",
      deliversLater: true,
      args: argsSchema(
        {
          configure: INNER_SINKS,
          limit: countSchema(
            DEFAULT_REPEAT_LIMIT,
            "How many events of one template and level pass in a period.",
          ),
          period: { ...timeSpanSchema("Starts at a template's first event."), default: "00:01:00" },
        },
        "configure",
      ),
      create: repeatLimitSink,
    },
    HoldUntilError: {
      description: "Keeps a request's Debug events, and writes them only if an Error follows.",
      deliversLater: true,
      args: argsSchema(
        {
          configure: INNER_SINKS,
          holdLevel: { ...levelSchema("Events of this level and below are held."), default: "Debug" },
          triggerLevel: {
            ...levelSchema("An event of this level or above releases them."),
            default: "Error",
          },
          limit: countSchema(DEFAULT_HOLD_LIMIT, "How many of its latest events are held for each request."),
          groupBy: {
            type: "string",
            description: "The property that tells one piece of work from another, in place of the request.",
          },
        },
        "configure",
      ),
      check: ranksOf,
      create: holdUntilErrorSink,
    },
  },
};
