import { type ManagedSink, manage } from "@hushlog/logger/internal/delivery";
import { rankOf } from "@hushlog/logger/internal/events";
import { type ConsoleOutput, errorRankOf } from "./console-output.js";

/**
 * One call of `console` for each event, by the method of its level, which browsers and platforms filter by.
 * It never holds lines, because such a runtime may stop without notice.
 */
export function webConsoleSink(options: ConsoleOutput): ManagedSink {
  // Taken now, so that an app may later send `console` to the logger.
  const { log, warn, error } = console;
  const errorRank = errorRankOf(options);
  return manage(
    {
      emit(event) {
        const rank = rankOf(event.level);
        const isError = rank >= Math.min(errorRank, rankOf("Error"));
        const print = isError ? error : event.level === "Warning" ? warn : log;
        const text = (rank >= errorRank ? options.stderr : options.stdout).format(event);
        if (text !== "") print.call(console, text.replace(/\r?\n$/, ""));
      },
    },
    "Console",
  );
}
