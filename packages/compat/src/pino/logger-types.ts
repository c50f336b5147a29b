import type { EventEmitter } from "node:events";
import type { FullLogger } from "@hushlog/logger";

/** What pino leaves untyped. Code written for pino, such as `(req) => req.url`, compiles with nothing stricter. */
// biome-ignore lint/suspicious/noExplicitAny: see above
export type Untyped = any;

/** The name of a standard level. */
export type Level = "fatal" | "error" | "warn" | "info" | "debug" | "trace";
/** A standard level, or `silent`. */
export type LevelWithSilent = Level | "silent";
/** A standard or a custom level. */
export type LevelOrString = Level | (string & {});
/** A standard or a custom level, or `silent`. */
export type LevelWithSilentOrString = LevelWithSilent | (string & {});

/** The levels of a logger, by name and by number. */
export interface LevelMapping {
  values: Record<string, number>;
  labels: Record<number, string>;
}

/** The fields that a child adds to each of its lines. */
export type Bindings = Record<string, Untyped>;
/** A line, parsed. */
export type LogDescriptor = Record<string, Untyped>;
/** Replaces the value of the field that it is named for. */
export type SerializerFn = (value: Untyped) => Untyped;

/** A level's method. The message is literal text, but for the marks `%s %d %i %f %j %o %O`. */
export interface LogFn {
  (message: string, ...values: unknown[]): void;
  (fields: unknown, message?: string, ...values: unknown[]): void;
}

/** Paths whose values are replaced or removed. */
export interface redactOptions {
  paths: string[];
  /** `[Redacted]` without it. */
  censor?: string | ((value: Untyped, path: string[]) => unknown);
  remove?: boolean;
}

/** Functions that reshape the parts of a line. */
export interface Formatters {
  level?: (label: string, number: number) => object;
  bindings?: (bindings: Bindings) => object;
  log?: (fields: Record<string, unknown>) => object;
}

/** What a child may change. */
export interface ChildLoggerOptions<CustomLevels extends string = never> {
  level?: LevelOrString;
  serializers?: Record<string, SerializerFn>;
  customLevels?: Record<CustomLevels, number>;
  formatters?: Formatters;
  redact?: string[] | redactOptions;
  msgPrefix?: string;
}

/** Hears of each level that is set. */
export type LevelChangeEventListener<Custom extends string = never, OnlyCustom extends boolean = boolean> = (
  label: LevelWithSilentOrString,
  value: number,
  previousLabel: LevelWithSilentOrString,
  previousValue: number,
  logger: Logger<Custom, OnlyCustom>,
) => void;

/** The least that a library asks of a logger. */
export interface BaseLogger extends Record<LevelWithSilent, LogFn> {
  level: LevelWithSilentOrString;
  readonly msgPrefix: string | undefined;
}

/** What a logger has beside its levels' methods. */
export interface LoggerExtras<Custom extends string = never, OnlyCustom extends boolean = boolean>
  extends EventEmitter {
  readonly version: string;
  levels: LevelMapping;
  levelVal: number;
  /** Never set, as in pino, whose type asks for it. */
  useLevelLabels: boolean;
  /** Called with each new child. */
  onChild: (child: Logger<Custom>) => void;
  child<Added extends string = never>(
    bindings: Bindings,
    options?: ChildLoggerOptions<Added>,
  ): Logger<Custom | Added>;
  isLevelEnabled(level: LevelWithSilentOrString): boolean;
  /** A copy of the bindings, unmasked. */
  bindings(): Bindings;
  setBindings(bindings: Bindings): void;
  flush(done?: (fault?: Error) => void): void;
  on(event: "level-change", listener: LevelChangeEventListener<Custom, OnlyCustom>): this;
  once(event: "level-change", listener: LevelChangeEventListener<Custom, OnlyCustom>): this;
}

/** A logger of pino's shape. One of pino's own, such as pino-http's `req.log`, fits it too. */
export type Logger<Custom extends string = never, OnlyCustom extends boolean = boolean> = BaseLogger &
  LoggerExtras<Custom> &
  Record<Custom, LogFn> &
  Record<Exclude<Level, Custom>, OnlyCustom extends true ? never : LogFn> & {
    customLevels: Record<Custom, number>;
    useOnlyCustomLevels: OnlyCustom;
  };

/** What `pino()` returns: a `Logger` with hushlog's counts. */
export type CountingLogger<Custom extends string = never, OnlyCustom extends boolean = boolean> = {
  child<Added extends string = never>(
    bindings: Bindings,
    options?: ChildLoggerOptions<Added>,
  ): CountingLogger<Custom | Added>;
} & Pick<FullLogger, "stats" | "close"> &
  Logger<Custom, OnlyCustom>;
