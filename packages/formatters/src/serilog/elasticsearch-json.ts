import { type EventRecord, LEVELS } from "@hushlog/logger/internal/events";
import type { EventEncoder } from "@hushlog/logger/internal/formatting";
import {
  type ByteWriter,
  errorText,
  Fragment,
  JsonValueEncoder,
  localOffsetMinutes,
  quoteJson,
  renderHole,
  renderMessage,
  roundTripText,
  type ScalarFormatter,
  scalarFormatter,
  writeJsonString,
  writeRenderedMessage,
} from "@hushlog/logger/internal/rendering";
import type { Hole, TemplateDeriver } from "@hushlog/logger/internal/templates";
import {
  CapturedError,
  isCapturedError,
  Shape,
  type ShapeDeriver,
  Structure,
  type Value,
} from "@hushlog/logger/internal/values";
import { JSON_OPENINGS, writeJsonFields } from "../lines/json-members.js";
import { type Fields, group } from "../lines/line-format.js";
import { PropertyNames } from "../lines/property-names.js";
import { isRepeat, mayRepeat } from "../lines/repeats.js";
import { perMillisecond } from "../lines/time.js";
import type { ElasticsearchJsonOptions } from "./formatters.js";

const OWN_KEYS = "@timestamp level messageTemplate message traceId spanId exceptions exception renderings";

/** `errorsAs` says whether an error's causes follow it in a list, or each lies inside the one before. */
export function elasticsearchEncoder(
  options: ElasticsearchJsonOptions,
  errorsAs: "list" | "object",
): EventEncoder {
  const { omitEnclosingObject, closingDelimiter, formatProvider, inlineFields } = options;
  const {
    renderMessage: hasMessage = true,
    renderMessageTemplate = true,
    formatStackTraceAsArray = false,
  } = options;
  const json = new JsonValueEncoder("_typeTag");
  const scalars = scalarFormatter(formatProvider);
  const opening = perMillisecond(
    (time, rank) =>
      `${omitEnclosingObject ? "" : "{"}"@timestamp":"${roundTripText(time, localOffsetMinutes(time))}","level":"${LEVELS[rank]}"`,
  );
  const templates: TemplateDeriver<{ members: Fragment; formatted: Hole[] }> = {
    fromTemplate: ({ text, holes }) => ({
      members: new Fragment(
        (renderMessageTemplate ? `,"messageTemplate":${quoteJson(text)}` : "") +
          (hasMessage ? ',"message":' : ""),
      ),
      formatted: holes.filter((hole) => hole.format !== undefined),
    }),
  };
  const names = new PropertyNames({}, OWN_KEYS.split(" "), (name) => name);
  const inlineOpenings: ShapeDeriver<Fragment[]> = {
    fromKeys: (keys) => JSON_OPENINGS.fromKeys(names.keysFor(keys)),
  };
  const fieldsOpening = new Fragment(',"fields":');
  const end = new Fragment(omitEnclosingObject ? "" : `}${closingDelimiter ?? "\n"}`);

  function writeProperties(properties: Structure, output: ByteWriter): void {
    if (inlineFields) {
      json.writeMembers(properties.shape.derive(inlineOpenings), properties.values, output);
    } else if (properties.values.length > 0) {
      output.writeFragment(fieldsOpening);
      json.write(properties, output);
    }
  }

  return (event, output) => {
    const { traceId, spanId, capturedError } = event;
    const { members, formatted } = event.template.derive(templates);
    output.writeFragment(opening(event.time, event.rank));
    output.writeFragment(members);
    if (hasMessage && formatProvider === undefined) writeRenderedMessage(event, output);
    else if (hasMessage) writeJsonString(renderMessage(event, scalars), output);
    if (traceId !== undefined) writeJsonFields({ traceId, spanId }, json, output);
    if (capturedError !== undefined)
      writeJsonFields(exceptionFields(capturedError, errorsAs, formatStackTraceAsArray), json, output);
    writeProperties(propertiesOf(event), output);
    if (formatted.length > 0)
      writeJsonFields({ renderings: renderingsOf(formatted, event, scalars) }, json, output);
    output.writeFragment(end);
  };
}

function propertiesOf(event: EventRecord): Structure {
  const all = new Structure(event.shape, event.values);
  if (!mayRepeat(event)) return all;
  return Structure.fromEntries(all.entries().filter(([name, value]) => !isRepeat(event, name, value)));
}

function exceptionFields(
  outermost: CapturedError,
  errorsAs: "list" | "object",
  splitsStack: boolean,
): Fields {
  const chain: Fields[] = [];
  for (
    let error: CapturedError | Value | undefined = outermost;
    isCapturedError(error);
    error = error.cause
  ) {
    const { type, message, stack, properties, cause, errors }: CapturedError = error;
    // A cause that is an error has an entry of its own.
    const own = errorText(
      new CapturedError(type, message, stack, properties, isCapturedError(cause) ? undefined : cause, errors),
    );
    chain.push({
      Depth: chain.length,
      ClassName: type,
      Message: message,
      ...(splitsStack ? { StackTrace: own.split("\n") } : { StackTraceString: own }),
    });
  }
  if (errorsAs === "list") return { exceptions: chain.map(group) };
  return {
    exception: chain.reduceRight<Value | undefined>(
      (innerException, fields) => group({ ...fields, innerException }),
      undefined,
    ),
  };
}

function renderingsOf(holes: readonly Hole[], event: EventRecord, scalars: ScalarFormatter): Structure {
  const shape = Shape.of(holes.map((hole) => hole.name));
  const renderings = shape.keys.map((name) =>
    holes
      .filter((hole) => hole.name === name)
      .map((hole) => group({ Format: hole.format, Rendering: renderHole(hole, event, scalars) })),
  );
  return new Structure(shape, renderings);
}
