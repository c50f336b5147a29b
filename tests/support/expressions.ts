import { compileExpression } from "@hushlog/expressions";
import { recordingLogger } from "./logging.js";

/** The event that `log` writes. */
export function eventFrom(log, configure?) {
  const { logger, events } = recordingLogger(configure);
  log(logger);
  return events[0];
}

export const eventWith = (properties) =>
  eventFrom((logger) => logger.forContext(properties).information("m"));

/** The value of `expression` for an event with these properties. */
export const evaluate = (expression, properties = {}, options?) =>
  compileExpression(expression, options)(eventWith(properties));

/** `text` as a string literal of the expression language. */
export const literal = (text) => `'${text.replaceAll("'", "''")}'`;
