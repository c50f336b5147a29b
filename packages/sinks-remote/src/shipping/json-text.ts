import type { Formatter } from "@hushlog/logger";
import type { EventRecord } from "@hushlog/logger/internal/events";
import { quoteJson } from "@hushlog/logger/internal/rendering";
import { ReportableError } from "@hushlog/logger/internal/runtime";

/** A JSON object from members whose values are JSON already. An undefined one is left out. */
export function objectText(members: Iterable<readonly [string, string | undefined]>): string {
  let text = "";
  for (const [key, json] of members) {
    if (json !== undefined) text += `,${quoteJson(key)}:${json}`;
  }
  return `{${text.slice(1)}}`;
}

/** The members of two JSON objects in one. */
export function mergedText(first: string, second: string): string {
  const rest = second.slice(1).trimStart();
  return rest === "}" ? first : `${first.slice(0, -1)},${rest}`;
}

export function quoteIfAny(text: string | undefined): string | undefined {
  return text === undefined ? undefined : quoteJson(text);
}

/** `text` on one line, with its keys, if it is one JSON object. */
export function oneLineObject(text: string): { text: string; keys: string[] } | undefined {
  if (!text.startsWith("{")) return undefined;
  try {
    // In valid JSON these characters stand only between tokens.
    return { keys: Object.keys(JSON.parse(text)), text: text.replace(/[\n\r\t]/g, " ") };
  } catch {
    // The parser's own message would quote the event.
    return undefined;
  }
}

/** What a user's formatter writes, as one line. Anything but one JSON object would spoil a whole request. */
export function formattedObject(formatter: Formatter, event: EventRecord): { text: string; keys: string[] } {
  const object = oneLineObject(formatter.format(event).trim());
  if (object !== undefined) return object;
  throw new ReportableError("its formatter did not write one JSON object");
}

/** For set-up code. */
export function checkedFormatter(formatter: Formatter, argument: string): Formatter {
  if (typeof formatter.format === "function") return formatter;
  throw new TypeError(`${argument} must be a formatter, such as new JsonLineFormatter().`);
}
