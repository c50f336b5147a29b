import type { Sink } from "@hushlog/logger";
import { warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import type { EventRecord } from "@hushlog/logger/internal/events";
import { quoteJson } from "@hushlog/logger/internal/rendering";
import { argumentReader, ReportableError, utf8Length } from "@hushlog/logger/internal/runtime";
import { endpointOf, headersOf } from "../http/endpoint.js";
import { isSuccess } from "../http/reply.js";
import { checkedFormatter, oneLineObject } from "../shipping/json-text.js";
import { isPassing, type Line, refusal } from "../shipping/outcomes.js";
import { type Protocol, planRemoteSink, type SinkPlan } from "../shipping/remote-sink.js";
import { type Warn, warnOnStderr } from "../shipping/skipped-sink.js";
import type { HttpSinkArgs } from "./args.js";
import { HTTP_SINK_ARGS } from "./args.schema.js";
import { type Entry, FORMATS } from "./batch-formats.js";
import { normalTextFormatter } from "./text-formatters.js";

/** Posts batches of events to any HTTP endpoint. Where Node's modules are missing, it uses `fetch`. */
export function httpSink(args: HttpSinkArgs): Sink {
  warnOfUnknownArguments("httpSink", args, HTTP_SINK_ARGS);
  return planHttpSink(args, warnOnStderr)();
}

export function planHttpSink(args: HttpSinkArgs, warn: Warn): SinkPlan {
  const protocol = httpProtocol(args);
  const batchPostingLimit =
    argumentReader(HTTP_SINK_ARGS, args)("logEventsInBatchLimit") ?? args.batchPostingLimit;
  return planRemoteSink(protocol, { ...args, batchPostingLimit }, warn);
}

function httpProtocol(args: HttpSinkArgs): Protocol {
  const given = argumentReader(HTTP_SINK_ARGS, args);
  const format = FORMATS[given("batchFormatter")];
  const endpoint = endpointOf(args?.requestUri, "requestUri", {
    "content-type": format.contentType,
    ...headersOf(Object.entries(args?.headers ?? {}), "headers"),
  });
  const jsonOf = eventWriter(args);
  const eventBytes = given("logEventLimitBytes") ?? Infinity;
  return {
    name: "Http",
    address: endpoint.url.origin,
    extension: "http",
    requestBytes: given("batchSizeLimitBytes"),
    // One form for every batch format, since that may change while events wait.
    pack(event) {
      const json = jsonOf(event);
      if (eventBytes === Infinity || utf8Length(json) <= eventBytes) return `${event.time}\t${json}`;
      throw new ReportableError(`it is larger than logEventLimitBytes (${eventBytes})`);
    },
    async deliver(batch, http, signal) {
      const reply = await http.send(endpoint, {
        body: format.bodyOf(batch.map(entryOf)),
        gzip: args.gzip,
        signal,
      });
      if (isSuccess(reply.status)) return {};
      return (
        (reply.status === 400 && format.afterBadRequest?.(batch, reply)) || refusal(batch, reply, isPassing)
      );
    },
  };
}

function eventWriter({ textFormatter }: HttpSinkArgs): (event: EventRecord) => string {
  if (!textFormatter) {
    const usual = normalTextFormatter(true);
    return (event) => usual.format(event).slice(0, -1);
  }
  const formatter = checkedFormatter(textFormatter, "textFormatter");
  return (event) => {
    const text = formatter.format(event).trimEnd();
    return oneLineObject(text)?.text ?? quoteJson(text);
  };
}

function entryOf({ payload }: Line): Entry {
  const [time, json] = payload.split("\t");
  return { time: Number(time), json };
}
