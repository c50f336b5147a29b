// The arguments that belong to no plugin's entry.
import type { ArgumentSchema } from "@hushlog/logger";
import { levelSchema, timeSpanSchema } from "@hushlog/logger/internal/plugins";

type Arguments = Readonly<Record<string, ArgumentSchema>>;

/** What every sink takes, and its factory never sees. */
export const SINK_ARGUMENTS: Arguments = {
  restrictedToMinimumLevel: { ...levelSchema("The lowest level that this sink gets."), default: "Verbose" },
  levelSwitch: { resolve: "levelSwitch", description: "Replaces restrictedToMinimumLevel." },
};

/** Keys of the outermost section. */
export const SECTION_ARGUMENTS: Arguments = {
  LogCrashes: {
    type: ["boolean", "object"],
    default: false,
    description: "Logs an uncaught exception or an unhandled rejection as Fatal, and lets the sinks finish.",
    properties: { timeout: { ...timeSpanSchema("How long the sinks may take."), default: "00:00:05" } },
  },
};
