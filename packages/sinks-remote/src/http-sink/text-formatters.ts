// The formatters of Serilog.Sinks.Http, which differ little from Serilog's own.
import { CompactJsonFormatter, type Formatter, JsonFormatter } from "@hushlog/logger";
import { recordOf } from "@hushlog/logger/internal/events";
import { quoteJson, roundTripText } from "@hushlog/logger/internal/rendering";

/** `JsonFormatter`, with the time in UTC. */
export function normalTextFormatter(renderMessage: boolean): Formatter {
  const json = new JsonFormatter({ renderMessage });
  return {
    format(event) {
      const text = json.format(event);
      const time = roundTripText(recordOf(event).time, 0).replace("+00:00", "Z");
      return `{"Timestamp":"${time}${text.slice(text.indexOf('","Level":'))}`;
    },
  };
}

/** CLEF with the template and, if asked, the message too. */
export function compactTextFormatter(renderMessage: boolean): Formatter {
  const clef = new CompactJsonFormatter();
  if (!renderMessage) return clef;
  return {
    format: (event) => `${clef.format(event).slice(0, -2)},"@m":${quoteJson(event.renderMessage())}}\n`,
  };
}
