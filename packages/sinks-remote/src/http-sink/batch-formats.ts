import { escapeText } from "@hushlog/logger/internal/rendering";
import type { Outcome } from "@hushlog/logger/internal/sinks";
import { describeStatus, jsonOf, type Reply } from "../http/reply.js";
import type { Line } from "../shipping/outcomes.js";
import type { BATCH_FORMATS } from "./args.js";

/** An event as its formatter wrote it: a JSON object, or text as a JSON string. */
export interface Entry {
  readonly time: number;
  readonly json: string;
}

/** How entries make a request. */
interface BatchFormat {
  readonly contentType: string;
  bodyOf(entries: readonly Entry[]): string;
  /** For a server that a 400 does not keep from storing some events, so that halving would repeat them. */
  afterBadRequest?(batch: readonly Line[], reply: Reply): Outcome<string>;
}

const linesOf =
  (lineOf: (entry: Entry) => string): BatchFormat["bodyOf"] =>
  (entries) =>
    entries.map((entry) => `${lineOf(entry)}\n`).join("");

export const FORMATS: Readonly<Record<(typeof BATCH_FORMATS)[number], BatchFormat>> = {
  Array: {
    contentType: "application/json",
    bodyOf: (entries) => `[${entries.map(({ json }) => json).join(",")}]`,
  },
  Ndjson: { contentType: "application/x-ndjson", bodyOf: linesOf(({ json }) => json) },
  Text: {
    contentType: "text/plain; charset=utf-8",
    bodyOf: linesOf(({ json }) => (json.startsWith('"') ? escapeText(JSON.parse(json)) : json)),
  },
  Splunk: {
    contentType: "application/json",
    bodyOf: linesOf(({ time, json }) => `{"time":${time / 1000},"event":${json}}`),
    afterBadRequest: afterSplunkRefusal,
  },
};

/** Invalid data, no event, a blank event, bad indexed fields. The other codes blame the settings. */
const SPLUNK_EVENT_FAULTS: readonly unknown[] = [6, 12, 13, 15];

/** The collector stores the events before the first bad one, and reads no further. */
function afterSplunkRefusal(batch: readonly Line[], reply: Reply): Outcome<string> {
  const { code, "invalid-event-number": index } = jsonOf<Record<string, unknown>>(reply);
  const reason = describeStatus(reply.status) + (typeof code === "number" ? ` (code ${code})` : "");
  if (!SPLUNK_EVENT_FAULTS.includes(code))
    return { [batch[0].isStored ? "retry" : "refused"]: batch, reason };
  if (typeof index !== "number" || batch[index] === undefined) return { refused: batch, reason };
  return { refused: [batch[index]], revised: batch.slice(index + 1), reason };
}
