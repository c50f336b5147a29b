import {
  type CapturedError,
  type Instant,
  isCapturedError,
  isScalar,
  type Scalar,
  Structure,
  stringOf,
  type Value,
} from "@hushlog/logger/internal/values";
import { builtInScalar, ErrorScalar } from "../evaluation/built-in-scalars.js";
import { type Result, tagged } from "../evaluation/results.js";

type Members = Record<string, Value>;

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const DAY = 86_400_000;

/** The members of a scalar, under .NET's names. Anything else is its own result. */
export function inspect(value: Result, isDeep: boolean, eventError: CapturedError | undefined): Result {
  if (value === undefined || value === null || !isScalar(value)) return value;
  const error = ErrorScalar.open(value, eventError);
  return Structure.fromEntries(error ? errorMembers(error) : Object.entries(scalarMembers(value)));

  function errorMembers({ message, stack, properties, cause, errors }: CapturedError): [string, Value][] {
    const start = stack.indexOf(message);
    const frames = /^\s+at .*/ms.exec(start < 0 ? stack : stack.slice(start + message.length));
    const standard: Members = {
      Message: message,
      StackTrace: frames?.[0].replace(/^[\r\n]+/, "") ?? null,
      InnerException: inner(cause ?? errors?.[0] ?? null),
      ...(errors && { InnerExceptions: errors.map(inner) }),
      Data: properties ?? Structure.fromEntries([]),
    };
    const own = properties?.entries().filter(([key]) => !Object.hasOwn(standard, key)) ?? [];
    return [...Object.entries(standard), ...own];
  }

  function inner(cause: CapturedError | Value): Value {
    if (!isCapturedError(cause)) return cause;
    return isDeep
      ? Structure.fromEntries(errorMembers(cause), cause.type)
      : new ErrorScalar(cause, eventError);
  }
}

function scalarMembers(value: Scalar): Members {
  const text = stringOf(value);
  if (text !== undefined) return { Length: text.length };
  const instant = tagged(value, "instant");
  if (instant) return dateMembers(instant);
  const literal = builtInScalar(value) ? undefined : tagged(value, "literal");
  return literal && URL.canParse(literal.text) ? urlMembers(new URL(literal.text)) : {};
}

function dateMembers({ time, offsetMinutes = 0 }: Instant): Members {
  const clock = new Date(time + offsetMinutes * 60_000);
  return {
    Year: clock.getUTCFullYear(),
    Month: clock.getUTCMonth() + 1,
    Day: clock.getUTCDate(),
    DayOfWeek: WEEKDAYS[clock.getUTCDay()],
    DayOfYear: Math.round((clock.getTime() - new Date(clock).setUTCMonth(0, 0)) / DAY),
    Hour: clock.getUTCHours(),
    Minute: clock.getUTCMinutes(),
    Second: clock.getUTCSeconds(),
    Millisecond: clock.getUTCMilliseconds(),
  };
}

function urlMembers(url: URL): Members {
  return {
    Scheme: url.protocol.slice(0, -1),
    Host: url.hostname,
    Authority: url.host,
    AbsolutePath: url.pathname,
    Query: url.search,
    PathAndQuery: url.pathname + url.search,
    Fragment: url.hash,
  };
}
