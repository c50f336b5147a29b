import type { EventRecord } from "@hushlog/logger/internal/events";
import { LEVELS } from "@hushlog/logger/internal/events";
import type { EventEncoder } from "@hushlog/logger/internal/formatting";
import {
  type ByteWriter,
  Fragment,
  JsonValueEncoder,
  localOffsetMinutes,
  quoteJson,
  roundTripText,
  writeRenderedMessage,
} from "@hushlog/logger/internal/rendering";
import type { TemplateDeriver } from "@hushlog/logger/internal/templates";
import { type ShapeDeriver, stringOf, type Value } from "@hushlog/logger/internal/values";
import { ECS_VERSION, ecsError, ecsRequest } from "../formats/ecs-fields.js";
import { describesRequest, requestOf } from "../lines/http-request.js";
import { JSON_OPENINGS, writeJsonFields } from "../lines/json-members.js";
import { group } from "../lines/line-format.js";
import { processIdentity } from "../lines/process-identity.js";
import { isRepeat, mayRepeat } from "../lines/repeats.js";
import { perMillisecond } from "../lines/time.js";

const SOURCE = "SourceContext";
const TEMPLATE = "MessageTemplate";

const LABELS_OPENING: TemplateDeriver<Fragment> = {
  fromTemplate: ({ text }) => new Fragment(`},"labels":{"${TEMPLATE}":${quoteJson(text)}`),
};

const PLAN: ShapeDeriver<{
  openings: Fragment[];
  hasRequest: boolean;
  sourceIndex: number;
  templateIndex: number;
}> = {
  fromKeys: (keys) => ({
    openings: JSON_OPENINGS.fromKeys(keys),
    hasRequest: describesRequest(keys),
    sourceIndex: keys.indexOf(SOURCE),
    templateIndex: keys.indexOf(TEMPLATE),
  }),
};

export function ecsTextEncoder(): EventEncoder {
  const json = new JsonValueEncoder("$type");
  const { pid, hostname } = processIdentity();
  const constants = JSON.stringify({
    "ecs.version": ECS_VERSION,
    host: { hostname },
    process: { pid },
  }).slice(1, -1);
  const timeText = (time: number): string => roundTripText(time, localOffsetMinutes(time));
  const opening = perMillisecond(
    (time, rank) => `{"@timestamp":"${timeText(time)}","log.level":"${LEVELS[rank]}","message":`,
  );
  // Ends inside `event`, which a request adds its duration to.
  const afterMessage = perMillisecond(
    (time, rank) => `,${constants},"event":{"created":"${timeText(time)}","severity":${rank}`,
  );
  const metadataOpening = new Fragment('},"metadata":');

  function writeProperties(
    event: EventRecord,
    openings: readonly Fragment[],
    source: number,
    template: number,
    output: ByteWriter,
  ): void {
    const { shape, values } = event;
    const hasRepeats = mayRepeat(event);
    output.writeFragment(event.template.derive(LABELS_OPENING));
    for (let i = 0; i < values.length; i++) {
      if (i === source || i === template || !isLabel(values[i])) continue;
      if (hasRepeats && isRepeat(event, shape.keys[i], values[i])) continue;
      output.writeFragment(openings[i]);
      json.write(values[i], output);
    }
    let first = -1;
    for (let i = 0; i < values.length; i++) {
      if (i !== template && isLabel(values[i])) continue;
      if (hasRepeats && isRepeat(event, shape.keys[i], values[i])) continue;
      if (first < 0) {
        output.writeFragment(metadataOpening);
        first = output.length;
      }
      output.writeFragment(openings[i]);
      json.write(values[i], output);
    }
    // The comma before the first member becomes the brace.
    if (first >= 0) output.bytes[first] = 0x7b;
    output.writeByte(0x7d);
  }

  return (event, output) => {
    const { time, rank, traceId, spanId, capturedError } = event;
    const { openings, hasRequest, sourceIndex, templateIndex } = event.shape.derive(PLAN);
    const request = hasRequest ? requestOf(event) : undefined;
    const logger = sourceIndex < 0 ? undefined : stringOf(event.values[sourceIndex]);
    output.writeFragment(opening(time, rank));
    writeRenderedMessage(event, output);
    output.writeFragment(afterMessage(time, rank));
    if (request !== undefined) writeJsonFields({ duration: request.nanoseconds }, json, output);
    writeProperties(event, openings, logger === undefined ? -1 : sourceIndex, templateIndex, output);
    if (logger !== undefined) writeJsonFields({ log: group({ logger }) }, json, output);
    if (traceId !== undefined) writeJsonFields({ "trace.id": traceId, "span.id": spanId }, json, output);
    if (request !== undefined) writeJsonFields(ecsRequest(request), json, output);
    if (capturedError !== undefined) writeJsonFields(ecsError(capturedError), json, output);
    output.writeAscii("}\n");
  };
}

function isLabel(value: Value): boolean {
  return typeof value === "boolean" || stringOf(value) !== undefined;
}
