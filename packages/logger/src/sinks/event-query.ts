import { recapture } from "../capture/recapture.js";
import type { FullLogEvent } from "../events/full-log-event.js";
import { type LevelName, levelNamed } from "../events/levels.js";
import { jsonText } from "../rendering/json/value-encoder.js";

/** What an event must have. Whatever is left out does not count. */
export interface EventQuery {
  /** This level exactly. */
  readonly level?: LevelName | undefined;
  /** The message template, with its holes. */
  readonly template?: string | RegExp | undefined;
  /** An object may have more members than are given here. A `RegExp` tests a string. */
  readonly properties?: Readonly<Record<string, unknown>> | undefined;
}

/** One thing that a query asks for and an event lacks. */
interface Difference {
  readonly part: string;
  readonly expected: unknown;
  readonly actual: unknown;
}

const QUERY_KEYS = ["level", "template", "properties"];

/** Throws for a query with a misspelt key or level, which would otherwise match too much, or nothing. */
export function checkQuery(query: EventQuery): EventQuery {
  if (typeof query !== "object" || query === null)
    throw new TypeError(`A query is an object with any of: ${QUERY_KEYS.join(", ")}.`);
  const unknown = Object.keys(query).find((key) => !QUERY_KEYS.includes(key));
  if (unknown !== undefined)
    throw new TypeError(`"${unknown}" is not part of a query. Use any of: ${QUERY_KEYS.join(", ")}.`);
  return query.level === undefined ? query : { ...query, level: levelNamed(query.level) };
}

export function differences(event: FullLogEvent, { level, template, properties }: EventQuery): Difference[] {
  const asked: Difference[] = [
    { part: "level", expected: level ?? event.level, actual: event.level },
    { part: "template", expected: template ?? event.messageTemplate, actual: event.messageTemplate },
    ...Object.entries(properties ?? {}).map(([name, expected]) => ({
      part: `property ${name}`,
      expected,
      actual: event.getProperty(name),
    })),
  ];
  return asked.filter(({ expected, actual }) => !matches(expected, actual));
}

function matches(expected: unknown, actual: unknown): boolean {
  if (typeof expected !== "object" || expected === null) return Object.is(expected, actual);
  // `expect.any(String)` and its like, in Jest and Vitest.
  if ("asymmetricMatch" in expected && typeof expected.asymmetricMatch === "function")
    return expected.asymmetricMatch(actual);
  if (expected instanceof RegExp) return typeof actual === "string" && actual.search(expected) >= 0;
  if (typeof actual !== "object" || actual === null) return false;
  if (expected instanceof Date) return +expected === +(actual as Date);
  if (expected instanceof Map)
    return actual instanceof Map && [...expected].every(([key, value]) => matches(value, actual.get(key)));
  if (Array.isArray(expected) && !(Array.isArray(actual) && actual.length === expected.length)) return false;
  return Object.entries(expected).every(([key, value]) => matches(value, Reflect.get(actual, key)));
}

/** Says how the event that comes nearest to `query` differs from it. */
export function describeMiss(events: readonly FullLogEvent[], query: EventQuery): string {
  const opening = `No event matches ${show(query)}.`;
  if (events.length === 0) return `${opening} The sink has no events.`;
  const { event, found } = events
    .map((event) => {
      const found = differences(event, query);
      return { event, found, distance: found.reduce((sum, each) => sum + weightOf(each), 0) };
    })
    .reduce((nearest, next) => (next.distance < nearest.distance ? next : nearest));
  return [
    `${opening} The nearest of ${events.length}:`,
    `  ${event.level} ${show(event.messageTemplate)} ${show(event.properties)}`,
    ...found.map(({ part, expected, actual }) => `  ${part} is ${show(actual)}, not ${show(expected)}`),
  ].join("\n");
}

/** The template says most about which call was meant, and the more so the fewer words it shares. */
function weightOf({ part, expected, actual }: Difference): number {
  if (part !== "template") return actual === undefined ? 1.5 : 1;
  const words = String(expected).toLowerCase().split(/\W+/).filter(Boolean);
  const shown = String(actual).toLowerCase();
  return 2 + (2 * words.filter((word) => !shown.includes(word)).length) / (words.length || 1);
}

function show(value: unknown): string {
  return value === undefined ? "missing" : jsonText(recapture(value));
}
