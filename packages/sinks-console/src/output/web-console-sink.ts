import type { Formatter } from "@hushlog/logger";
import { Account } from "@hushlog/logger/internal/delivery";
import { rankOf } from "@hushlog/logger/internal/events";
import { encoderFor } from "@hushlog/logger/internal/formatting";
import { textOfUtf8 } from "@hushlog/logger/internal/runtime";
import { type LineDestination, LineSink } from "@hushlog/logger/internal/sinks";

/**
 * One call of `console` for each event, by the method of its level, which browsers and platforms filter by.
 * It never holds lines, because such a runtime may stop without notice.
 */
export function webConsoleSink(usual: Formatter, forErrors: Formatter, errorRank: number): LineSink {
  // Taken now, so that an app may later send `console` to the logger.
  const { log, warn, error } = console;
  const [encodeUsual, encodeError] = [usual, forErrors].map((formatter) => encoderFor(formatter));
  const firstErrorRank = Math.min(errorRank, rankOf("Error"));
  const warningRank = rankOf("Warning");
  let print = log;
  const destination: LineDestination = {
    needsTurn: () => true,
    turn({ rank }) {
      print = rank >= firstErrorRank ? error : rank === warningRank ? warn : log;
    },
    write(bytes, start, end) {
      print.call(console, textOfUtf8(bytes, start, end).replace(/\n$/, ""));
      return end - start;
    },
  };
  return new LineSink({
    account: new Account("Console"),
    encode: (event, bytes) => (event.rank >= errorRank ? encodeError : encodeUsual)(event, bytes),
    destination,
    buffered: false,
  });
}
