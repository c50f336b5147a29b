import type { ArgumentSchema, PluginContext, Sink, SinkOptions } from "@hushlog/logger";
import { manage, restrictedSink, startAuditing } from "@hushlog/logger/internal/delivery";
import {
  argumentsBeforeSinks,
  type Bound,
  invalid,
  isInvalid,
  madeAlready,
  type OpenSinks,
  opensSinks,
  productOf,
} from "../binding/bound.js";
import { bindObject } from "../binding/collections.js";
import { HOW_TO_REMOVE } from "../binding/removals.js";
import { refuse, type Scope } from "../binding/scope.js";
import { validate } from "../binding/validation.js";
import type { Listing } from "../catalog/catalog.js";
import type { Role } from "../catalog/kinds.js";
import { ConfigurationError } from "../problems/problems.js";
import { quoteName } from "../problems/secrets.js";
import { sameName } from "../problems/unknown-key.js";
import { isBlank, Setting } from "../settings/setting.js";
import { contextFor, reportFault } from "./factory-reports.js";
import type { Mention } from "./mention.js";
import { SINK_ARGUMENTS } from "./own-arguments.js";
import { expectProduct, productOfExport } from "./products.js";

type Arguments = Record<string, unknown>;

interface Factory {
  readonly name: string;
  create(args: Arguments, context: PluginContext): unknown;
  check?(args: Arguments, context: PluginContext): void;
}

/** An entry of a plugin, with arguments that its schema describes. */
export function bindListing(mention: Mention, listing: Listing, outer: Scope): Bound {
  const { name, entry } = listing;
  const { problems } = outer.reading;
  const scope = { ...outer, isStrict: outer.isStrict || entry.args?.strict, argsSchema: entry.args };
  if (entry.deliversLater && scope.isAudit) {
    const reason = "It delivers events later, and a log call cannot wait for that. List it under WriteTo.";
    return refuse(mention.nameAt, scope, `${name} cannot be an audit sink. ${reason} ${HOW_TO_REMOVE}`);
  }
  const errorsBefore = problems.errors.length;
  const args = bindArguments(mention, entry.args ?? { properties: {} }, scope);
  if (args.type !== "invalid") validate(listing, withoutSinkArguments(args, mention.role), scope);
  if (problems.errors.length > errorsBefore) return invalid(mention.entry);
  const factory: Factory = {
    name,
    create: (values, context) => entry.create(values as never, context),
    check: (values, context) => entry.check?.(values as never, context),
  };
  return bindFactory(mention, factory, args, scope);
}

/** What a module exports, with arguments that no schema describes. */
export function bindExport(mention: Mention, exported: unknown, scope: Scope): Bound {
  const { role, name } = mention;
  if (role.provides === "class") {
    if (typeof exported === "function") return madeAlready(mention.entry, name, exported);
    return refuse(mention.nameAt, scope, `${quoteName(name)} is not a class.`);
  }
  const isCallable = typeof exported === "function";
  const args = bindArguments(mention, { additionalProperties: isCallable }, scope);
  const factory: Factory = {
    name,
    check: () => isCallable || expectProduct(exported, role),
    create: (values, context) => productOfExport(exported, role, values, context),
  };
  return bindFactory(mention, factory, args, scope);
}

function bindArguments({ role, entry, args, except }: Mention, schema: ArgumentSchema, scope: Scope): Bound {
  const setting = args ?? new Setting(entry.key, entry.parent, entry.origin);
  const scalar = setting.latestScalar;
  if (setting.children.length > 0 ? setting.isList : scalar !== undefined && !isBlank(scalar)) {
    return refuse(setting, scope, "Expected an object that holds the arguments by name.");
  }
  const properties = { ...schema.properties, ...(role.kind === "sinks" && SINK_ARGUMENTS) };
  const additionalProperties = schema.additionalProperties ?? (schema.properties === undefined || undefined);
  const explainStray = (key: string): string | undefined => {
    const owner = scope.reading.catalog
      .listings(role)
      .find((other) => Object.keys(other.entry.args?.properties ?? {}).some((each) => sameName(each, key)));
    return owner && `is an argument of ${owner.name}. It is ignored here.`;
  };
  return bindObject(setting, { ...schema, properties, additionalProperties }, scope, {
    except,
    explainStray,
  });
}

function withoutSinkArguments(args: Bound, role: Role): Bound {
  if (role.kind !== "sinks" || args.type !== "map") return args;
  return {
    ...args,
    members: new Map([...args.members].filter(([key]) => !Object.hasOwn(SINK_ARGUMENTS, key))),
  };
}

/** Everything but a sink is made at once, so that its complaints are among the problems of the start. */
function bindFactory(mention: Mention, factory: Factory, args: Bound, scope: Scope): Bound {
  const { role, entry } = mention;
  const { name } = factory;
  if (isInvalid(args)) return invalid(entry);
  const ownArgs = withoutSinkArguments(args, role);
  const context = contextFor(mention, args, scope);
  const fail = (fault: unknown): Bound => reportFault(fault, name, entry, args, scope);
  const create = (values: unknown): unknown =>
    expectProduct(factory.create(values as Arguments, context), role);
  try {
    factory.check?.(argumentsBeforeSinks(ownArgs), context);
    if (role.kind !== "sinks" && !opensSinks(args))
      return madeAlready(entry, name, create(productOf(args, [])), args);
  } catch (fault) {
    return fail(fault);
  }

  const make = (open: OpenSinks): unknown => {
    const firstInner = open.length;
    const values = productOf(ownArgs, open);
    try {
      const product = create(values);
      if (role.kind !== "sinks") return product;
      const sink = manage(product as Sink, name);
      open.splice(firstInner, open.length, sink);
      if (scope.isAudit) startAuditing(sink);
      return restrictedSink(sink, argumentsBeforeSinks(args) as SinkOptions);
    } catch (fault) {
      fail(fault);
      throw new ConfigurationError(scope.reading.problems.errors);
    }
  };
  return { type: "reference", setting: entry, name, args, opensSinks: true, make };
}
