// An event as a syslog message. It holds no control character, so no framing or relay can make two of it.
import { type Formatter, MessageTemplateTextFormatter } from "@hushlog/logger";
import { type EventRecord, LEVELS } from "@hushlog/logger/internal/events";
import {
  errorText,
  escapeText,
  jsonText,
  localOffsetMinutes,
  renderMessage,
  roundTripText,
  scalarText,
} from "@hushlog/logger/internal/rendering";
import { argumentReader, oneOf } from "@hushlog/logger/internal/runtime";
import { chosenFormatter } from "@hushlog/logger/internal/sinks";
import { isScalar, type Value } from "@hushlog/logger/internal/values";
import { FACILITIES, SEVERITIES, type UdpSyslogSinkArgs } from "./args.js";
import { UDP_SYSLOG_SINK_ARGS } from "./args.schema.js";

/** By rank. Fatal is not Emergency, which a server shows on every terminal. */
const USUAL_SEVERITIES = ["Debug", "Debug", "Informational", "Warning", "Error", "Critical"] as const;
const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
const BOM = "\ufeff";

/** For set-up code: gives what writes a message of at most `mostBytes`. */
export function messageWriter(args: UdpSyslogSinkArgs, mostBytes: number): (event: EventRecord) => string {
  const given = argumentReader(UDP_SYSLOG_SINK_ARGS, args);
  const format = given("format");
  if (format === "Local") throw new RangeError("format must be RFC5424 or RFC3164.");
  const priorities = severitiesOf(args).map(
    (severity) => FACILITIES.indexOf(given("facility")) * 8 + severity,
  );
  const host = token(args.sourceHost || process.getBuiltinModule("node:os").hostname(), 255);
  const app = args.appName || process.title.replace(/\s.*|^\S*[/\\]/g, "");
  const idProperty = given("messageIdPropertyName");
  const textOf = textWriter(args);

  if (format === "RFC3164") {
    const origin = `${host} ${token(app.replace(/[[\]:]/g, ""), 32)}[${process.pid}]:`;
    return (event) => {
      const [, month, day, clock] = /-(\d\d)-0?(\d+)T([\d:]+)/.exec(localTime(event)) as RegExpExecArray;
      const time = `${MONTHS.slice(Number(month) * 3 - 3, Number(month) * 3)} ${day.padStart(2)} ${clock}`;
      const source = event.get("SourceContext");
      const context = source === undefined ? "" : `[${valueText(source)}] `;
      return cut(`<${priorities[event.rank]}>${time} ${origin} ${context}${textOf(event)}`, mostBytes);
    };
  }

  const origin = `${host} ${token(app, 48)} ${process.pid}`;
  const dataId =
    (args.includeProperties ?? !args.formatter) ? dataName(given("structuredDataId")) : undefined;
  return (event) => {
    const id = event.get(idProperty) ?? "";
    // Six decimals are the most that it may have.
    const time = localTime(event).replace(/(\.\d{6})\d/, "$1");
    const header = `<${priorities[event.rank]}>1 ${time} ${origin} ${token(valueText(id), 32)}`;
    const text = textOf(event);
    // The mark says UTF-8, but would spoil a formatter's JSON.
    const body = !args.formatter && /[^ -~]/.test(text) ? BOM + text : text;
    const room = mostBytes - header.length - 2;
    const data = dataId
      ? structuredData(event, dataId, Math.max(room / 2, room - Buffer.byteLength(body)))
      : "-";
    return cut(`${header} ${data} ${body}`, mostBytes);
  };
}

function severitiesOf({ severityMapping }: UdpSyslogSinkArgs): number[] {
  const severities: string[] = [...USUAL_SEVERITIES];
  if (typeof (severityMapping ?? {}) !== "object")
    throw new TypeError('severityMapping must be an object such as { "Fatal": "Emergency" }.');
  for (const [level, severity] of Object.entries(severityMapping ?? {})) {
    if (severity !== undefined) severities[LEVELS.indexOf(oneOf("level", level as never, LEVELS))] = severity;
  }
  return severities.map((name) => SEVERITIES.indexOf(oneOf("severity", name as never, SEVERITIES)));
}

function textWriter({ formatter, outputTemplate }: UdpSyslogSinkArgs): (event: EventRecord) => string {
  const template = outputTemplate || undefined;
  const layout: Formatter | undefined =
    chosenFormatter({ formatter, outputTemplate: template }) ??
    (template === undefined ? undefined : new MessageTemplateTextFormatter({ outputTemplate: template }));
  if (layout !== undefined) return (event) => escapeText(layout.format(event).trimEnd());
  return (event) => {
    const error = event.capturedError;
    return escapeText(error ? `${renderMessage(event)}\n${errorText(error)}` : renderMessage(event));
  };
}

/** A property that does not fit `room` is left out whole, because the element must end. */
function structuredData(event: EventRecord, id: string, room: number): string {
  let left = room - id.length - 2;
  let members = "";
  for (const [index, key] of event.shape.keys.entries()) {
    const member = ` ${dataName(key)}="${valueText(event.values[index]).replace(/["\\\]]/g, "\\$&")}"`;
    const size = Buffer.byteLength(member);
    if (size > left) continue;
    members += member;
    left -= size;
  }
  return members === "" ? "-" : `[${id}${members}]`;
}

function valueText(value: Value): string {
  if (!isScalar(value)) return escapeText(jsonText(value));
  const isInstant = typeof value === "object" && value?.kind === "instant";
  return isInstant ? roundTripText(value.time, value.offsetMinutes) : escapeText(scalarText(value));
}

const localTime = ({ time }: EventRecord): string => roundTripText(time, localOffsetMinutes(time));

/** A field of the header: printable ASCII without spaces. */
const token = (text: string, length: number): string => text.replace(/[^!-~]/g, "").slice(0, length) || "-";

const dataName = (text: string): string => token(text.replace(/[="\]]/g, ""), 32);

function cut(message: string, mostBytes: number): string {
  if (Buffer.byteLength(message) <= mostBytes) return message;
  const { read } = new TextEncoder().encodeInto(message, new Uint8Array(mostBytes - 3));
  return `${message.slice(0, read)}...`;
}
