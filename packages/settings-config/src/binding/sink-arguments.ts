import type { ArgumentSchema } from "@hushlog/logger";
import { levelSchema } from "@hushlog/logger/internal";

/** The arguments that every sink takes, and that its factory never sees. */
export const SINK_ARGUMENTS: Readonly<Record<string, ArgumentSchema>> = {
  restrictedToMinimumLevel: { ...levelSchema("The lowest level that this sink gets."), default: "Verbose" },
  levelSwitch: { resolve: "levelSwitch", description: "Replaces restrictedToMinimumLevel." },
};
