import { EventEmitter } from "node:events";
import type { FullLogger } from "@hushlog/logger";
import { describeFault, rateLimitedReporter } from "@hushlog/logger/internal/runtime";
import type { Call, Dialect } from "./dialect.js";
import { type Comparison, LineLevel, levelValue, mappingOf } from "./levels.js";
import { answerPrivateSymbols, membersText, symbols } from "./library-symbols.js";
import type { Bindings, ChildLoggerOptions, Formatters, LevelMapping } from "./logger-types.js";
import type { Outlet } from "./outlet.js";

/** The release of pino whose behaviour this follows. */
export const version: string = "10.4.0";

// Symbols, not `#` fields: a child has its parent as its prototype, and so follows its level, as in pino.
const OUTLET: unique symbol = Symbol("outlet");
const DIALECT: unique symbol = Symbol("dialect");
const METHODS: unique symbol = Symbol("methods");
const MINIMUM: unique symbol = Symbol("minimum");
const PASSES: unique symbol = Symbol("passes");
const ROOT: unique symbol = Symbol("root");

/** A serializer or a stream may log, but what it logs may not set off a third round. */
const DEEPEST_NESTED_CALL = 2;
const UNREAD_CALL: Call = { fields: undefined, message: "A log call could not be read." };

type Method = (this: PinoLogger | undefined, ...args: unknown[]) => void;

interface LevelMethod {
  readonly level: LineLevel;
  readonly method: Method;
}

export interface LoggerParts {
  readonly outlet: Outlet;
  readonly dialect: Dialect;
  readonly levels: LevelMapping;
  readonly passes: Comparison;
  readonly level: string | number;
}

let nestedCalls = 0;
let report: ((message: string) => void) | undefined;
let answersLibraries = false;

function skip(): void {}

/** What `pino()` returns, and each child of it. */
export class PinoLogger extends EventEmitter {
  declare levels: LevelMapping;
  declare [OUTLET]: Outlet;
  declare [DIALECT]: Dialect;
  declare [METHODS]: ReadonlyMap<string, LevelMethod>;
  declare [MINIMUM]: number;
  declare [PASSES]: Comparison;
  declare [ROOT]: PinoLogger;

  constructor({ outlet, dialect, levels, passes, level }: LoggerParts) {
    if (!answersLibraries) answerPrivateSymbols(PinoLogger.prototype, (logger) => logger[OUTLET].bindings);
    answersLibraries = true;
    super();
    this[OUTLET] = outlet;
    this[DIALECT] = dialect;
    this[PASSES] = passes;
    this[ROOT] = this;
    useLevels(this, levels);
    this.level = level;
  }

  get level(): string {
    return this.levels.labels[this[MINIMUM]];
  }

  set level(level: string | number) {
    const [previous, minimum] = [this[MINIMUM], levelValue(this.levels, level)];
    this[MINIMUM] = minimum;
    for (const [label, { level: each, method }] of this[METHODS])
      (this as Bindings)[label] = minimum !== Infinity && this[PASSES](each.value, minimum) ? method : skip;
    this.emit("level-change", this.level, minimum, this.levels.labels[previous], previous, this);
  }

  get levelVal(): number {
    return this[MINIMUM];
  }

  get msgPrefix(): string | undefined {
    return this[DIALECT].settings.msgPrefix;
  }

  get version(): string {
    return version;
  }

  /** Fastify reads this, so that the app's serializers win over its own. */
  get [symbols.serializersSym](): object {
    return this[DIALECT].settings.serializers;
  }

  get [Symbol.toStringTag](): string {
    return "Pino";
  }

  silent(): void {}

  onChild(_child: PinoLogger): void {}

  isLevelEnabled(label: string): boolean {
    const level = this[METHODS].get(label)?.level;
    if (level === undefined) return label === "silent" && this[PASSES](Infinity, this[MINIMUM]);
    return (
      this[MINIMUM] !== Infinity && this[PASSES](level.value, this[MINIMUM]) && this[OUTLET].isEnabled(level)
    );
  }

  /** Options that are not a child's are passed over, because pino-http and Fastify hand on all of theirs. */
  child(bindings: Bindings, options?: ChildLoggerOptions<string>): PinoLogger {
    if (!bindings) throw new TypeError("missing bindings for child Pino");
    const child: PinoLogger = Object.create(this);
    const dialect = options ? this[DIALECT].forChild(options) : this[DIALECT];
    child[OUTLET] = bound(this[OUTLET], dialect, bindings, options?.formatters?.bindings);
    if (options) {
      const { level, customLevels } = options;
      if (dialect !== this[DIALECT]) child[DIALECT] = dialect;
      if (customLevels) useLevels(child, withAddedLevels(this.levels, customLevels));
      if (customLevels || (level !== undefined && level !== this.level)) child.level = level || this.level;
    }
    this.onChild(child);
    return child;
  }

  bindings(): Bindings {
    const { pid, hostname, ...others } = JSON.parse(`{${membersText(this[OUTLET].bindings).slice(1)}}`);
    return others;
  }

  setBindings(bindings: Bindings): void {
    const format = this[ROOT] === this ? this[DIALECT].settings.formatters.bindings : undefined;
    this[OUTLET] = bound(this[OUTLET], this[DIALECT], bindings, format);
  }

  flush(done?: (fault?: Error) => void): void {
    if (done && typeof done !== "function") throw new TypeError("callback must be a function");
    this[OUTLET].delivery.flush().then(() => done?.(), done ?? skip);
  }

  stats(): ReturnType<FullLogger["stats"]> {
    return this[OUTLET].delivery.stats();
  }

  close(...options: Parameters<FullLogger["close"]>): ReturnType<FullLogger["close"]> {
    return this[OUTLET].delivery.close(...options);
  }
}

function useLevels(logger: PinoLogger, levels: LevelMapping): void {
  const format = logger[DIALECT].settings.formatters.level;
  logger.levels = levels;
  logger[METHODS] = new Map(
    Object.entries(levels.values).map(([label, value]) => {
      const level = new LineLevel(levels.labels[value], value, format);
      return [label, { level, method: methodFor(level, logger) }];
    }),
  );
}

function withAddedLevels(levels: LevelMapping, added: Record<string, number>): LevelMapping {
  for (const [label, value] of Object.entries(added)) {
    if (Object.hasOwn(levels.values, label) || value in levels.labels)
      throw new RangeError(`A child cannot add the level ${label} (${value}): its name or number is taken.`);
  }
  return mappingOf(levels.values, added);
}

/** Detached, as in `promise.catch(log.error)`, it writes to `owner`. */
function methodFor(level: LineLevel, owner: PinoLogger): Method {
  return function log(...args) {
    const logger = this?.[OUTLET] === undefined ? owner : this;
    const outlet = logger[OUTLET];
    if (!outlet.isEnabled(level)) return;
    if (nestedCalls >= DEEPEST_NESTED_CALL) {
      outlet.countDropped();
      return;
    }
    nestedCalls++;
    try {
      let call = UNREAD_CALL;
      try {
        call = logger[DIALECT].readCall(args, level.value, logger);
      } catch (fault) {
        reportFault("A log call", fault);
      }
      outlet.write(level, call.fields, call.message, logger);
    } finally {
      nestedCalls--;
    }
  };
}

function bound(outlet: Outlet, dialect: Dialect, bindings: object, format: Formatters["bindings"]): Outlet {
  try {
    return outlet.bind(dialect.readBindings(bindings, format));
  } catch (fault) {
    reportFault("A child's bindings", fault);
    return outlet;
  }
}

/** A mixin, a formatter or a censor threw. What it would have hidden is unknown, so nothing given is written. */
function reportFault(subject: string, fault: unknown): void {
  try {
    report ??= rateLimitedReporter();
    report(`${subject} could not be read: ${describeFault(fault)}`);
  } catch {
    // The stack has run out.
  }
}
