import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../delivery/restricted-sink.js";
import { StreamWriter } from "../delivery/stream-writer.js";
import { isWritable, type WritableLike } from "../delivery/streams.js";
import type { Formatter } from "../events/formatter.js";
import type { Sink } from "../events/sink.js";
import { MessageTemplateTextFormatter } from "../formatting/text/message-template-text-formatter.js";
import { argumentReader } from "../runtime/arguments.js";
import { chosenFormatter } from "./lines/layout.js";
import { STREAM_SINK_ARGS } from "./stream-sink.schema.js";

/** The arguments of `streamSink`. */
export interface StreamSinkArgs extends SinkOptions {
  /** Makes each event's line. The default is compact JSON. */
  readonly formatter?: Formatter | undefined;
  /** Writes text in this layout, in place of a formatter. */
  readonly outputTemplate?: string | undefined;
  /**
   * How much may wait for a slow stream, after which events are dropped. null lifts the limit.
   * @default 16777216
   */
  readonly queueLimitBytes?: number | null | undefined;
}

/** Writes each event to a stream, as one string. `writeTo(stream)` means this. Closing leaves the stream open. */
export function streamSink(stream: WritableLike, args: StreamSinkArgs = {}): Sink {
  if (!isWritable(stream)) {
    throw new TypeError("streamSink() needs a writable stream, or an object with a method named write.");
  }
  warnOfUnknownArguments("streamSink", args, STREAM_SINK_ARGS);
  const { outputTemplate } = args;
  const formatter =
    chosenFormatter(args) ??
    (outputTemplate === undefined ? undefined : new MessageTemplateTextFormatter(outputTemplate));
  const limit = argumentReader(STREAM_SINK_ARGS, args)("queueLimitBytes");
  return restrictedSink(new StreamWriter(stream, formatter, limit), args);
}
