import type { ArgumentSchema } from "@hushlog/logger";
import { BATCHING_ARGUMENTS, timeSpanSchema } from "@hushlog/logger/internal/plugins";
import { REMOTE_DEFAULTS } from "./defaults.js";

export const REMOTE_ARGUMENTS: Readonly<Record<string, ArgumentSchema>> = {
  batchPostingLimit: BATCHING_ARGUMENTS.batchSize,
  period: BATCHING_ARGUMENTS.period,
  queueSizeLimit: BATCHING_ARGUMENTS.queueSize,
  queueLimitBytes: BATCHING_ARGUMENTS.queueBytes,
  retryTimeLimit: BATCHING_ARGUMENTS.retryTimeLimit,
  requestTimeout: { ...timeSpanSchema("How long one request may take."), default: "00:00:10" },
  bufferBaseFilename: {
    type: ["string", "null"],
    format: "path",
    description: "Turns the disk buffer on: its files' names start with this path.",
  },
  bufferSizeLimitBytes: {
    ...limitSchema("The most that one process's disk buffer may hold."),
    default: REMOTE_DEFAULTS.bufferBytes,
  },
  retainedInvalidPayloadsLimitBytes: {
    ...limitSchema("How much of what the server refused is kept beside the disk buffer."),
    minimum: 0,
    default: REMOTE_DEFAULTS.rejectedBytes,
  },
};

export const GZIP_ARGUMENT: ArgumentSchema = flagSchema("Compresses requests.");

/** An argument of the .NET sink that means nothing in Node. */
export const IGNORED: ArgumentSchema = { ignored: true, description: "Has no effect." };

export function limitSchema(description: string): ArgumentSchema {
  return { type: ["integer", "null"], minimum: 1, description };
}

export function flagSchema(description: string, byDefault = false): ArgumentSchema {
  return { type: "boolean", default: byDefault, description };
}

export function textSchema(description: string): ArgumentSchema {
  return { type: ["string", "null"], description };
}

export function secretSchema(description: string): ArgumentSchema {
  return { ...textSchema(description), secret: true };
}

export function flagsSchema(subject: string, names: readonly string[]): ArgumentSchema {
  return {
    type: ["string", "integer", "array"],
    items: { type: "string" },
    description: `${subject}: any of ${names.map((name) => `\`${name}\``).join(", ")}, joined by commas.`,
  };
}
