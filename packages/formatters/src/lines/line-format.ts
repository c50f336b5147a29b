import type { EventRecord } from "@hushlog/logger/internal/events";
import type { EventEncoder } from "@hushlog/logger/internal/formatting";
import { type CapturedError, Shape, Structure, type Value } from "@hushlog/logger/internal/values";
import type { HttpRequest } from "./http-request.js";
import type { Syntax } from "./syntax.js";

/** Members of a line, in order. One that is undefined is left out. */
export type Fields = Readonly<Record<string, Value | undefined>>;

/** A platform's line as data. `lineEncoder` writes it. */
export interface LineFormat extends Naming {
  readonly syntax: Syntax;
  /** What opens the line. Events of one millisecond and level share its bytes. */
  opening(time: number, rank: number): Fields;
  /** Writes the opening, `{` included, for an event whose own data decides it; false leaves it to `opening`. */
  writeOpening?(...args: Parameters<EventEncoder>): boolean;
  readonly messageKey: string;
  /** Puts the message after the properties, and leaves it out where the call gave none. */
  readonly endsWithMessage?: boolean;
  /** The same on every line. They follow the message, or the opening when the message ends the line. */
  readonly constants?: Fields;
  /** Members that come from outside the event, and may change from one line to the next. */
  ambient?(): Fields | undefined;
  trace?(traceId: string, spanId: string | undefined): Fields;
  request?(request: HttpRequest): Fields;
  error(error: CapturedError, event: EventRecord): Fields;
  /** The key of an object that holds the properties and the error. Without it they are the line's own members. */
  readonly propertiesKey?: string | undefined;
  /** A longer line is shortened. */
  readonly maximumBytes?: number | undefined;
}

/** What becomes of properties' names. Those of the members on the line itself are always reserved. */
export interface Naming {
  /** Names that the platform gives a meaning, whether or not the line has them. */
  readonly reserved?: readonly string[];
  /** The platform reads `a.b` as the member `b` of an object `a`. */
  readonly nestsAtDots?: boolean;
  /** Names under which the platform takes only an object. */
  readonly objects?: readonly string[];
  /** Properties that the platform knows under another name. */
  readonly renames?: ReadonlyMap<string, string>;
  /** Properties that are not written, because `writeOpening` shows them. */
  readonly omitted?: readonly string[];
  /** Writes each property under its own name, even if that repeats a key. */
  readonly keepsNames?: boolean;
}

/** Options of the formatters whose platform limits the size of a line. */
export interface LineOptions {
  /** A longer line has its longest values cut until it fits. At least 2,048. */
  readonly maximumBytes?: number | undefined;
}

/** Fields as one value. */
export function group(fields: Fields): Structure {
  let shape = Shape.empty;
  const values: Value[] = [];
  for (const key in fields) {
    const value = fields[key];
    if (value === undefined) continue;
    shape = shape.with(key);
    values.push(value);
  }
  return new Structure(shape, values);
}
