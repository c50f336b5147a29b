import { Log, type Logger, type LogLevel, SelfLog } from "@hushlog/logger";
import { kindOf } from "@hushlog/logger/internal/capture";
import { rankOf } from "@hushlog/logger/internal/events";
import { relay } from "@hushlog/logger/internal/operations";
import { formattedCall } from "@hushlog/logger/internal/pipeline";
import { describeFault } from "@hushlog/logger/internal/runtime";

const LEVELS = {
  trace: "Verbose",
  debug: "Debug",
  info: "Information",
  warn: "Warning",
  error: "Error",
  fatal: "Fatal",
} as const satisfies Record<string, LogLevel>;

type PinoLevel = keyof typeof LEVELS;
type Serializers = Readonly<Record<string, ((value: never) => unknown) | undefined>>;

/** A logger with pino's methods: `([fields or error,] message, ...values)`, with `%s` in the message. */
export interface FastifyLogger extends Record<PinoLevel | "silent", (...args: unknown[]) => void> {
  /** The lowest level that is written. Setting it, as a route's `logLevel` does, can only leave more out. */
  level: string;
  child(bindings: object, options?: { level?: string | undefined; serializers?: Serializers }): FastifyLogger;
}

/** A logger for Fastify's `loggerInstance`, which writes to `logger` (by default `Log`, as source `Fastify`). */
export function fastifyLogger(logger: Logger = Log.forContext("Fastify")): FastifyLogger {
  return new PinoAdapter(logger, {}, "trace");
}

class PinoAdapter implements FastifyLogger {
  declare trace: FastifyLogger["trace"];
  declare debug: FastifyLogger["debug"];
  declare info: FastifyLogger["info"];
  declare warn: FastifyLogger["warn"];
  declare error: FastifyLogger["error"];
  declare fatal: FastifyLogger["fatal"];
  readonly #logger: Logger;
  readonly #serializers: Serializers;
  #floor: string;

  static {
    // On the prototype, because Fastify makes a child for each request.
    for (const [name, level] of Object.entries(LEVELS)) {
      PinoAdapter.prototype[name as PinoLevel] = function method(
        this: PinoAdapter,
        ...args: unknown[]
      ): void {
        if (this.#isEnabled(level)) relay(method, this.#logger, level, this.#toCall(args));
      };
    }
  }

  constructor(logger: Logger, serializers: Serializers, floor: string) {
    this.#logger = logger;
    this.#serializers = serializers;
    this.#floor = floor;
  }

  get level(): string {
    return Object.entries(LEVELS).find(([, level]) => this.#isEnabled(level))?.[0] ?? "silent";
  }

  set level(level: string) {
    this.#floor = level;
  }

  silent(): void {}

  child(
    bindings: object,
    options: { level?: string | undefined; serializers?: Serializers } = {},
  ): FastifyLogger {
    const serializers = options.serializers
      ? { ...this.#serializers, ...options.serializers }
      : this.#serializers;
    const logger = this.#logger.forContext(serialize(bindings, serializers));
    return new PinoAdapter(logger, serializers, options.level || this.#floor);
  }

  #isEnabled(level: LogLevel): boolean {
    if (this.#floor === "silent") return false;
    const floor = LEVELS[this.#floor as PinoLevel] ?? "Verbose";
    return rankOf(level) >= rankOf(floor) && this.#logger.isEnabled(level);
  }

  #toCall(args: readonly unknown[]): unknown[] {
    const [first, ...rest] = args;
    const kind = kindOf(first);
    if (kind !== "plain" && kind !== "error" && (first != null || rest.length === 0)) {
      // Spreading a class's fields would go round its annotations, so it is logged as a value.
      return formattedCall(kind !== undefined && typeof rest[0] === "string" ? [...rest, first] : args);
    }
    const message = rest[0] === undefined ? [] : formattedCall(rest);
    if (kind !== "plain") return [first, ...message];
    const fields = serialize(first as object, this.#serializers);
    if (kindOf(fields.err) !== "error") return [fields, ...message];
    const { err, ...others } = fields;
    return [err, others, ...message];
  }
}

/** Fastify's serializers reduce its request and reply to a few fields. An error is better captured whole. */
function serialize(fields: object, serializers: Serializers): Record<string, unknown> {
  const serialized: Record<string, unknown> = Object.create(null);
  for (const name of Object.keys(fields ?? {})) {
    try {
      const value: unknown = (fields as Record<string, unknown>)[name];
      const serializer = Object.hasOwn(serializers, name) ? serializers[name] : undefined;
      const isKept = serializer === undefined || value == null || name === "err";
      serialized[name] = isKept ? value : serializer(value as never);
    } catch (fault) {
      SelfLog.write(`A field could not be serialized: ${describeFault(fault)}`);
      serialized[name] = "[Unreadable]";
    }
  }
  return serialized;
}
