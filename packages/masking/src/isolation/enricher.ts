import type { Enricher } from "@hushlog/logger";
import { type EventRecord, type FinalEnricher, recordEnricher } from "@hushlog/logger/internal/events";
import { Shape, Structure, type Value } from "@hushlog/logger/internal/values";
import { DEFAULT_BLACKLIST } from "./blacklist.js";
import { SENSITIVE_INFO } from "./mark.js";
import { Separator } from "./separator.js";

/** Options of `withSensitiveInformationIsolation`. */
export interface IsolationOptions {
  /** More names whose values are sensitive, at any depth and in any spelling. */
  readonly blacklistedPropertyNames?: readonly string[] | undefined;
}

/** Moves marked values and blacklisted properties under `__sensitiveInfo`, after all other enrichers. */
export function withSensitiveInformationIsolation(options: IsolationOptions = {}): Enricher {
  const { blacklistedPropertyNames: names = [], ...unknown } = options;
  if (
    Object.keys(unknown).length > 0 ||
    !Array.isArray(names) ||
    names.some((name) => typeof name !== "string")
  ) {
    throw new TypeError("withSensitiveInformationIsolation takes { blacklistedPropertyNames: [names] }.");
  }
  const blacklist = new Set([...DEFAULT_BLACKLIST, ...names].map(spelling));
  const separator = new Separator((name) => blacklist.has(spelling(name)));
  const enricher = recordEnricher((event) => {
    const sensitive = takeSensitive(event, separator);
    // Not `add`, which would mask these values a second time.
    if (sensitive !== undefined)
      event.setProperties(event.shape.with(SENSITIVE_INFO), [...event.values, sensitive]);
  });
  return { ...enricher, runsLast: true } as FinalEnricher;
}

/** Removes what is sensitive from the event's properties and error, and returns it. */
export function takeSensitive(event: EventRecord, separator: Separator): Structure | undefined {
  const properties = separator.members(new Structure(event.shape, event.values));
  const error = event.capturedError && separator.error(event.capturedError);
  if (properties === undefined && error === undefined) return undefined;
  const taken = new Map<string, Value>();
  if (properties !== undefined) {
    event.setProperties(properties.safe?.shape ?? Shape.empty, [...(properties.safe?.values ?? [])]);
    for (const [name, value] of (properties.sensitive as Structure).entries()) {
      // A parent logger has isolated some already.
      const entries =
        name === SENSITIVE_INFO && isStructure(value) ? value.entries() : [[name, value] as const];
      for (const [key, item] of entries) taken.set(key, merge(taken.get(key), item));
    }
  }
  if (error !== undefined) {
    event.setError(error.safe);
    taken.set("Exception", merge(taken.get("Exception"), error.sensitive));
  }
  return Structure.fromEntries(taken);
}

function merge(first: Value | undefined, second: Value): Value {
  if (first === undefined) return second;
  if (!isStructure(first) || !isStructure(second)) return [first, second].flat();
  const merged = second.entries().map(([key, value]) => [key, merge(first.get(key), value)] as const);
  return Structure.fromEntries([...first.entries(), ...merged], first.typeTag);
}

function isStructure(value: Value): value is Structure {
  return (value as Structure | null)?.kind === "structure";
}

function spelling(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}
