import { type Bound, partsOf } from "./binding/bound.js";
import type { BuiltIns } from "./catalog/catalog.js";
import type { ConfigurationOptions } from "./planning/options.js";
import { hasSink, isDestination, makePlan, settleRequest } from "./planning/plan.js";
import { type ConfigurationProblem, inReadingOrder, printable } from "./problems/problems.js";
import { withoutUrlSecrets } from "./problems/secrets.js";
import type { ConfigurationSource } from "./sources/layers.js";

/** One line of the resolved pipeline. All of its text is safe to print. */
export interface OutlineNode {
  /** A section, an argument or a property. Absent for an item of a list. */
  readonly key?: string | undefined;
  /** A value, or the name of a sink, an enricher or the like. A secret is `***`. */
  readonly value?: string;
  /** Where `value` was written: `file:line:column`, or the environment variable. */
  readonly origin?: string;
  readonly children: readonly OutlineNode[];
}

/** A sink that writes events itself, and does not only pass them on. */
export interface Destination {
  readonly name: string;
  readonly origin: string;
  /** The enrichers of its logger, and of those around that. */
  readonly enrichers: readonly unknown[];
}

/** What a configuration comes to. */
export interface Inspection {
  readonly environment: string;
  /** The files that were read, in order. */
  readonly files: readonly string[];
  readonly errors: readonly ConfigurationProblem[];
  readonly warnings: readonly ConfigurationProblem[];
  /** The sections that have something in them. */
  readonly pipeline: readonly OutlineNode[];
  /** False if the configuration alone would write events nowhere. */
  readonly hasSink: boolean;
  readonly destinations: readonly Destination[];
  /** The enrichers of the outermost logger, which a sink that code adds has too. */
  readonly enrichers: readonly unknown[];
  /** The enrichers, formatters and all else that was made, at any depth. The outermost logger's come first. */
  readonly products: readonly unknown[];
}

/** Reads and checks a configuration as `ReadFrom.configuration` does, but opens no sink and prints nothing. */
export function inspectConfiguration(
  builtIns: BuiltIns,
  source: ConfigurationSource,
  options: ConfigurationOptions = {},
): Inspection {
  const { reading, logger } = makePlan(settleRequest(builtIns, source, options));
  const { masker } = reading.problems;
  const safe = (text: string): string => printable(masker.maskText(withoutUrlSecrets(text)));
  return {
    environment: reading.environment,
    files: reading.files.names,
    errors: inReadingOrder(reading.problems.errors),
    warnings: reading.problems.warnings,
    pipeline: outlineOf(logger, safe).children,
    destinations: destinationsOf(logger, [], safe),
    enrichers: enrichersOf(logger),
    hasSink: hasSink(logger),
    products: productsOf(logger),
  };
}

function productsOf(bound: Bound): unknown[] {
  const own = bound.type === "reference" && !bound.opensSinks ? [bound.make([])] : [];
  return [...own, ...partsOf(bound).flatMap(productsOf)];
}

function enrichersOf(bound: Bound): unknown[] {
  const isLogger = bound.type === "reference" && bound.name === "" && bound.args?.type === "map";
  const list = isLogger ? bound.args.members.get("Enrich") : undefined;
  return (list === undefined ? [] : partsOf(list)).flatMap((item) =>
    item.type === "reference" && !item.opensSinks ? [item.make([])] : [],
  );
}

function destinationsOf(bound: Bound, outer: readonly unknown[], safe: Safe): Destination[] {
  const enrichers = [...outer, ...enrichersOf(bound)];
  if (!isDestination(bound)) return partsOf(bound).flatMap((part) => destinationsOf(part, enrichers, safe));
  const { value = "", origin = "" } = outlineOf(bound, safe);
  return [{ name: value, origin, enrichers }];
}

/** Makes a name or a key fit to print. */
type Safe = (text: string) => string;

function outlineOf(bound: Bound, safe: Safe, key?: string): OutlineNode {
  const leaf = (value: string, children: readonly OutlineNode[] = []): OutlineNode => {
    const { setting } = bound;
    const { origin } = (bound.type === "reference" && !setting.scalar && setting.find("Name")) || setting;
    return { key, value: printable(value), origin: printable(origin.place), children };
  };
  switch (bound.type) {
    case "invalid":
      return leaf("(not valid)");
    case "value":
      return leaf(bound.show());
    case "list":
      return bound.items.length === 0
        ? leaf("[]")
        : { key, children: bound.items.map((item) => outlineOf(item, safe)) };
    case "map":
      return {
        key,
        children: [...bound.members].map(([name, member]) => outlineOf(member, safe, safe(name))),
      };
    case "reference": {
      const children = bound.args === undefined ? [] : outlineOf(bound.args, safe).children;
      return bound.name === "" ? { key, children } : leaf(safe(bound.name), children);
    }
  }
}
