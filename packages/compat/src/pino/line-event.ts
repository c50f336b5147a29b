import { JSON_OPENINGS, pinoValues } from "@hushlog/formatters/internal";
import type { LogEvent } from "@hushlog/logger";
import { DEFAULT_CAPTURE } from "@hushlog/logger/internal/capture";
import { EventRecord } from "@hushlog/logger/internal/events";
import { EncodingFormatter } from "@hushlog/logger/internal/formatting";
import { type ByteWriter, Fragment, jsonText, quoteJson } from "@hushlog/logger/internal/rendering";
import { MessageTemplate } from "@hushlog/logger/internal/templates";
import { type CapturedError, stringOf, type Value } from "@hushlog/logger/internal/values";
import type { LineLevel } from "./levels.js";
import { awaitsStack, withStack, writeWithStack } from "./lifted-stack.js";
import { entriesOf } from "./members.js";

const OPEN_BRACE = 0x7b;

/** What all lines of one logger and its children share. */
export class LineLayout {
  readonly json = pinoValues();
  readonly end = new Fragment("}\n");
  /** Stands for each message that is literal text. That is a line's last member, and is never parsed or cached. */
  readonly literal = MessageTemplate.parse("{msg}");

  constructor(
    readonly messageKey: string,
    readonly errorKey: string,
    /** `pid` and `hostname`, each after a comma. */
    readonly identity: string,
  ) {}
}

/** What an event that the sinks of `hushlog/pino` are given stands for: a call, or text. */
export function lineOf(event: LogEvent): Line | string {
  return (event as EventRecord).companion as Line | string;
}

/** Text that someone wrote to a destination by its `write` method. */
export function rawLine(text: string): EventRecord {
  const event = new EventRecord(Date.now(), 0, MessageTemplate.fromValue(""), DEFAULT_CAPTURE);
  event.setCompanion(text);
  return event;
}

/** Writes pino's JSON. An event brings its own layout, so loggers of different options can share a destination. */
export class LineFormatter extends EncodingFormatter {
  constructor() {
    super((event, output) => {
      const line = lineOf(event);
      if (typeof line === "string") output.writeText(line);
      else writeLine(line, output);
    });
  }
}

/**
 * One call. Its event's properties are the values of its message's holes, and then the line's members.
 * No class, because V8 makes a plain object in a quarter of the steps here.
 */
export interface Line {
  readonly event: EventRecord;
  readonly layout: LineLayout;
  readonly level: LineLevel;
  /** Undefined for the usual time, in epoch milliseconds. */
  readonly timeText: string | undefined;
  readonly logger: object;
  readonly repeats: readonly number[] | undefined;
  /** Before masking, which may take a hole out of the template. */
  readonly holeCount: number;
  /** The member whose stack may be the event's error, or -1. */
  readonly errorIndex: number;
}

/** The members after the level, the time and the identity. */
export function entriesOfLine({ layout, event, repeats, holeCount, errorIndex }: Line): [string, Value][] {
  const { template, capturedError } = event;
  const values = event.values.map((value, index) =>
    capturedError && index === errorIndex && awaitsStack(value) ? withStack(value, capturedError) : value,
  );
  const entries = entriesOf(event.shape, values, repeats);
  if (template === layout.literal) return entries;
  return [...entries.slice(holeCount), [layout.messageKey, messageText(template, event)]];
}

function writeLine(line: Line, output: ByteWriter): void {
  const { layout, level, timeText, event } = line;
  const { time } = event;
  const start = output.length;
  if (timeText !== undefined) {
    output.writeText(level.text + timeText + layout.identity);
  } else {
    if (level.opening === undefined || level.openedAt !== time) {
      level.opening = new Fragment(`${level.text},"time":${time}${layout.identity}`);
      level.openedAt = time;
    }
    output.writeFragment(level.opening);
  }
  if (event.template !== layout.literal || line.repeats !== undefined) writeEntries(line, output);
  else if (event.capturedError !== undefined) writeAroundStack(line, event.capturedError, output);
  else layout.json.writeMembers(event.shape.derive(JSON_OPENINGS), event.values, output);
  // The comma before the first member becomes the brace.
  if (output.length === start) output.writeByte(OPEN_BRACE);
  else output.bytes[start] = OPEN_BRACE;
  output.writeFragment(layout.end);
}

function writeAroundStack(
  { layout, event, errorIndex }: Line,
  lifted: CapturedError,
  output: ByteWriter,
): void {
  const { values, shape } = event;
  const openings = shape.derive(JSON_OPENINGS);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    output.writeFragment(openings[i]);
    if (i === errorIndex && awaitsStack(value)) writeWithStack(value, lifted, layout.json, output);
    else layout.json.write(value, output);
  }
}

function writeEntries(line: Line, output: ByteWriter): void {
  for (const [key, value] of entriesOfLine(line)) {
    output.writeText(`,${quoteJson(key)}:`);
    line.layout.json.write(value, output);
  }
}

/** The text of a `FormattedMessage`, from its captured values. */
export function messageText(
  { tokens }: MessageTemplate,
  values: { get(name: string): Value | undefined },
): string {
  let text = "";
  for (const token of tokens) {
    if (typeof token === "string") {
      text += token;
      continue;
    }
    const value = values.get(token.name);
    const isJson = token.mode === "destructure" && value !== undefined;
    text += isJson ? jsonText(value, pinoValues()) : (stringOf(value) ?? String(value));
  }
  return text;
}
