import { recapture } from "../../capture/recapture.js";
import { recordOf } from "../../events/event-record.js";
import type { LogEvent } from "../../events/log-event.js";
import { JsonValueEncoder, jsonText } from "../../rendering/json/value-encoder.js";
import type { Value } from "../../values/values.js";

/** How JSON formatters write property values. */
export class JsonValueFormatter {
  /** The key under which an object's class name is written; null leaves it out. */
  readonly typeTagName: string | null;

  constructor(options: { typeTagName?: string | null | undefined } = {}) {
    this.typeTagName = options.typeTagName === undefined ? "_typeTag" : options.typeTagName;
  }

  /** A property's value, or any other, as the JSON that the built-in formatters write. */
  format(value: unknown): string {
    return this.#text(recapture(value));
  }

  /** Like `format`, without copying the value first, so that a computed decimal keeps its digits. */
  formatProperty(event: LogEvent, name: string): string {
    return this.#text(recordOf(event).get(name) ?? null);
  }

  #text(value: Value): string {
    return jsonText(value, new JsonValueEncoder(this.typeTagName ?? undefined));
  }
}
