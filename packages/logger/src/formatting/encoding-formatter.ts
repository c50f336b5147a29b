import { type EventRecord, recordOf } from "../events/event-record.js";
import type { Formatter } from "../events/formatter.js";
import type { LogEvent } from "../events/log-event.js";
import { ByteWriter } from "../rendering/byte-writer.js";

/** Appends an event's UTF-8 to `output`. If it throws, the caller discards what was appended. */
export type EventEncoder = (event: EventRecord, output: ByteWriter) => void;

const ENCODER = Symbol.for("hushlog.encoder");

/** The base of formatters that write bytes, which saves a sink making a string and encoding it. */
export class EncodingFormatter implements Formatter {
  readonly #encode: EventEncoder;

  /** @internal Left out of the published types, which would otherwise show how events are stored. */
  protected constructor(encode: EventEncoder) {
    this.#encode = encode;
    // A subclass with its own `format` must be heard.
    if (this.format === EncodingFormatter.prototype.format)
      Object.defineProperty(this, ENCODER, { value: encode });
  }

  format(event: LogEvent): string {
    return ByteWriter.textOf((output) => this.#encode(recordOf(event), output));
  }
}

class BareFormatter extends EncodingFormatter {
  constructor(encode: EventEncoder) {
    super(encode);
  }
}

export function formatterOf(encode: EventEncoder): Formatter {
  return new BareFormatter(encode);
}

/** The fastest way to get a formatter's bytes. */
export function encoderFor(formatter: Formatter): EventEncoder {
  const own = (formatter as unknown as Record<symbol, EventEncoder | undefined>)[ENCODER];
  return own ?? ((event, output) => output.writeText(formatter.format(event)));
}
