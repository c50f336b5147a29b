import { kindOf } from "@hushlog/logger/internal/capture";
import { compilePattern } from "@hushlog/logger/internal/plugins";
import { checkKeys } from "../known-keys.js";

/** Replaces or drops the items of one name. */
export interface HttpContextDataFilter {
  /** Matched in any letter case. An empty name drops the whole collection. */
  readonly name: string | RegExp;
  /** The text to log in the value's place. Empty or absent, it drops the item. */
  readonly replaceWith?: string | null | undefined;
  /** Reads `name` as a regular expression, which may match any part of an item's name. */
  readonly nameIsRegex?: boolean | undefined;
}

/** What `withHttpContextData` and `httpContextData` leave out and take in. */
export interface HttpContextDataFilterSettings {
  readonly queryFilters?: readonly HttpContextDataFilter[] | undefined;
  readonly formFilters?: readonly HttpContextDataFilter[] | undefined;
  readonly cookieFilters?: readonly HttpContextDataFilter[] | undefined;
  readonly headerFilters?: readonly HttpContextDataFilter[] | undefined;
  readonly serverVarFilters?: readonly HttpContextDataFilter[] | undefined;
  /** With an error: adds the stack of the log call to `ExceptionDetail`. */
  readonly appendFullStackTrace?: boolean | undefined;
  /** With an error: its own members, and those of its `data`, whose names match become `CustomData`. */
  readonly dataIncludePattern?: string | RegExp | undefined;
}

export type Item = readonly [name: string, value: unknown];
export type ItemFilter = (items: Iterable<Item>) => Item[];

export type Filters = ReturnType<typeof compileFilters>;

const LISTS = ["queryFilters", "formFilters", "cookieFilters", "headerFilters", "serverVarFilters"] as const;
const DEEPEST_FORM = 10;

export function compileFilters(settings: HttpContextDataFilterSettings = {}) {
  checkKeys(settings, [...LISTS, "appendFullStackTrace", "dataIncludePattern"], "filterSettings");
  const [query, form, cookies, headers, serverVariables] = LISTS.map((list) =>
    compileList(settings[list] ?? [], list),
  );
  const { appendFullStackTrace, dataIncludePattern } = settings;
  const dataPattern = dataIncludePattern ? patternOf(dataIncludePattern, "dataIncludePattern") : undefined;
  return { query, form, cookies, headers, serverVariables, appendFullStackTrace, dataPattern };
}

function compileList(filters: readonly HttpContextDataFilter[], list: string): ItemFilter {
  if (!Array.isArray(filters)) throw new TypeError(`${list} must be a list.`);
  const rules = filters.map((filter, index) => compileRule(filter, `${list}[${index}]`));
  if (filters.some(({ name }) => name === "")) return () => [];

  function apply(items: Iterable<Item>, path: string, depth: number): Item[] {
    return [...items].flatMap(([name, value]): Item[] => {
      // A field is `user[pin]` on the wire and `user.pin` once parsed; "pin" and "user[pin]" find both.
      const fullName = path === "" ? name : `${path}[${name}]`;
      const names = [fullName, name, ...name.split(/[[\]]/).filter(Boolean)];
      const matching = rules.filter((rule) => names.some(rule.matches));
      if (matching.some((rule) => rule.replacement === "")) return [];
      return [[name, matching[0]?.replacement ?? applyInside(value, fullName, depth + 1)]];
    });
  }

  function applyInside(value: unknown, path: string, depth: number): unknown {
    if (depth > DEEPEST_FORM) return null;
    if (Array.isArray(value)) return value.map((item) => applyInside(item, path, depth + 1));
    if (kindOf(value) !== "plain") return value;
    return Object.fromEntries(apply(Object.entries(value as object), path, depth));
  }

  return (items) => apply(items, "", 0);
}

function compileRule(filter: HttpContextDataFilter, place: string) {
  checkKeys(filter, ["name", "replaceWith", "nameIsRegex"], place);
  const { name, replaceWith, nameIsRegex } = filter;
  const replacement = String(replaceWith ?? "");
  if (typeof name === "string" && !nameIsRegex) {
    const lowerCase = name.trim().toLowerCase();
    return { replacement, matches: (item: string) => item.trim().toLowerCase() === lowerCase };
  }
  const pattern = patternOf(name, `${place}.name`);
  return { replacement, matches: (item: string) => item.search(pattern) >= 0 };
}

function patternOf(source: string | RegExp, place: string): RegExp {
  if (typeof source !== "string") {
    if (typeof source?.exec === "function") return source;
    throw new TypeError(`${place} must be a string or a regular expression.`);
  }
  try {
    return compilePattern(source, "i");
  } catch (fault) {
    throw new SyntaxError(`${place} is not a regular expression. ${(fault as Error).message}`);
  }
}
