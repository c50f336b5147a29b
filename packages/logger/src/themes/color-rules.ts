import type { EventRecord } from "../events/event-record.js";
import { type LevelName, rankOf } from "../events/levels.js";
import type { LogEvent } from "../events/log-event.js";
import type { Filter } from "../events/stages.js";
import { scalarText } from "../rendering/text/scalar-text.js";
import { describeFault, SelfLog } from "../runtime/self-log.js";
import { isScalar, stringOf } from "../values/values.js";
import { type Style, styleCodes } from "./style.js";

/** Colours a whole line, or one property, for the events that meet all of its conditions. */
export interface ColorRule {
  readonly style: Style;
  /** The property whose value takes the style. Without it the whole line does. */
  readonly property?: string | undefined;
  /** Only events of this level. */
  readonly level?: LevelName | undefined;
  /** Only events whose properties have these values. */
  readonly where?: Readonly<Record<string, string | number | boolean | null>> | undefined;
  /** Only events that this accepts. */
  readonly when?: Filter | ((event: LogEvent) => boolean) | undefined;
}

export interface PreparedRule {
  readonly codes: string;
  readonly property: string | undefined;
  matches(event: EventRecord): boolean;
}

type Condition = (event: EventRecord) => boolean;

const MEMBERS = ["style", "property", "level", "where", "when"];

/** For set-up code: throws when the rule cannot work. */
export function prepareRule(rule: ColorRule): PreparedRule {
  const stray = Object.keys(rule).find((key) => !MEMBERS.includes(key));
  if (stray !== undefined)
    throw new TypeError(`"${stray}" is not part of a colour rule. Use ${MEMBERS.join(", ")}.`);
  const { style, property, level, where = {}, when } = rule;
  const conditions = Object.entries(where).map(([name, expected]) => hasValue(name, String(expected)));
  if (level !== undefined) {
    const rank = rankOf(level);
    conditions.unshift((event) => event.rank === rank);
  }
  if (when !== undefined) conditions.push(isAccepted(when));
  return {
    codes: styleCodes(style),
    property,
    matches: (event) => conditions.every((holds) => holds(event)),
  };
}

/** Compares texts, because configuration may give `404` or `true` as a string. */
function hasValue(name: string, expected: string): Condition {
  return (event) => {
    const value = event.get(name);
    if (value === undefined || !isScalar(value)) return false;
    if (typeof value === "boolean") return String(value) === expected.toLowerCase();
    return (stringOf(value) ?? scalarText(value)) === expected;
  };
}

function isAccepted(when: NonNullable<ColorRule["when"]>): Condition {
  const accepts = typeof when === "function" ? when : when?.isEnabled?.bind(when);
  if (accepts === undefined) throw new TypeError('A colour rule\'s "when" must be a function or a filter.');
  return (event) => {
    try {
      return Boolean(accepts(event));
    } catch (fault) {
      // A line without its colour is better than no line.
      SelfLog.write(`A colour rule failed: ${describeFault(fault)}`);
      return false;
    }
  };
}
