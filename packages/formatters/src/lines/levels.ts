/** The levels as Node's loggers name them, by rank. */
export const NODE_LEVELS: readonly string[] = ["trace", "debug", "info", "warn", "error", "fatal"];
