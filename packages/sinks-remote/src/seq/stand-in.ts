import type { EventRecord } from "@hushlog/logger/internal/events";
import { utf8Length } from "@hushlog/logger/internal/runtime";

/** That of Serilog's sink, so that one signal in Seq finds both. */
const TEMPLATE =
  "Event JSON representation exceeds the body size limit {EventBodyLimitBytes}; sample: {EventBodySample}";
/** The level comes first, as it does in no formatter's CLEF. */
const OPENING = `{"@l":"Error","@mt":"${TEMPLATE}",`;
const LONGEST_SAMPLE = 1024;

/** An Error event that tells of one whose `line` is over `limit`. Undefined if the limit leaves no room for it. */
export function standInFor(event: EventRecord, line: string, limit: number): string | undefined {
  for (let length = LONGEST_SAMPLE; length >= 1; length /= 2) {
    const members = JSON.stringify({
      "@t": event.timestamp,
      "@tr": event.traceId,
      "@sp": event.spanId,
      EventBodyLimitBytes: limit,
      EventBodySample: line.slice(0, length).replace(/[\ud800-\udbff]$/, ""),
    });
    const standIn = OPENING + members.slice(1);
    if (utf8Length(standIn) <= limit) return standIn;
  }
  return undefined;
}

export function isStandIn(line: string): boolean {
  return line.startsWith(OPENING);
}
