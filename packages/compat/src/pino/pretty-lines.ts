import { resolve } from "node:path";
import { PrettyFormatter } from "@hushlog/formatters";
import type { Formatter } from "@hushlog/logger";
import { DEFAULT_CAPTURE } from "@hushlog/logger/internal/capture";
import { EventRecord } from "@hushlog/logger/internal/events";
import { MessageTemplate } from "@hushlog/logger/internal/templates";
import { CapturedError, Structure, stringOf, type Value } from "@hushlog/logger/internal/values";
import { entriesOfLine, type Line, LineFormatter, lineOf } from "./line-event.js";
import type { Bindings } from "./logger-types.js";

/** Lays masked lines out with the app's own pino-pretty, in this thread, or with `Pretty` if it has none. */
export function prettyLines(options: Bindings, place: string | number = 1): Formatter {
  const installed = installedPinoPretty();
  if (installed !== undefined) {
    const [prettify, lines] = [installed.prettyFactory(options), new LineFormatter()];
    return { format: (event) => prettify(lines.format(event).trimEnd()) ?? "" };
  }
  const pretty = new PrettyFormatter({
    color:
      options.colorize ??
      (typeof place === "number" && process.getBuiltinModule("node:tty").isatty(place) ? undefined : false),
  });
  return {
    format(event) {
      const line = lineOf(event);
      return typeof line === "string" ? line : pretty.format(ordinaryEvent(line));
    },
  };
}

function installedPinoPretty(): Bindings | undefined {
  // Not imported, which every app would pay for at start.
  const { createRequire } = process.getBuiltinModule("node:module");
  for (const from of [process.argv[1], "package.json"]) {
    const load = createRequire(resolve(from ?? "package.json"));
    try {
      return load("pino-pretty");
    } catch (fault) {
      if ((fault as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw fault;
    }
  }
  return undefined;
}

function ordinaryEvent(line: Line): EventRecord {
  const { messageKey, errorKey } = line.layout;
  const members = new Map(entriesOfLine(line));
  const message = stringOf(members.get(messageKey));
  const error = errorOf(members.get(errorKey));
  if (message !== undefined) members.delete(messageKey);
  if (error !== undefined) members.delete(errorKey);
  const event = new EventRecord(
    line.event.time,
    line.event.rank,
    MessageTemplate.fromValue(message ?? ""),
    DEFAULT_CAPTURE,
  );
  for (const [key, value] of members) event.add(key, value);
  event.setError(error);
  return event;
}

function errorOf(value: Value | undefined): CapturedError | undefined {
  if (!(value instanceof Structure)) return undefined;
  const parts = ["type", "message", "stack"];
  const [type = "Error", message = "", stack] = parts.map((key) => stringOf(value.get(key)));
  const others = value.entries().filter(([key]) => !parts.includes(key));
  if (!stack) return undefined;
  return new CapturedError(
    type,
    message,
    stack,
    others.length > 0 ? Structure.fromEntries(others) : undefined,
  );
}
