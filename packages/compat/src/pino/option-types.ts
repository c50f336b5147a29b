import type { MaskingOptions } from "@hushlog/masking";
import type {
  Bindings,
  Formatters,
  Level,
  LevelWithSilentOrString,
  Logger,
  redactOptions,
  SerializerFn,
  Untyped,
} from "./logger-types.js";

/** Returns a line's time as JSON members, such as `,"time":1`. */
export type TimeFn = () => string;

/** The options of `pino()`. */
export interface LoggerOptions<Custom extends string = never, OnlyCustom extends boolean = boolean> {
  /** `info` without it. */
  level?: LevelWithSilentOrString | undefined;
  /** False means the level `silent`. */
  enabled?: boolean | undefined;
  customLevels?: Record<Custom, number> | undefined;
  useOnlyCustomLevels?: OnlyCustom | undefined;
  levelComparison?: "ASC" | "DESC" | ((current: number, expected: number) => boolean) | undefined;
  name?: string | undefined;
  /** In place of `pid` and `hostname`. */
  base?: Bindings | null | undefined;
  timestamp?: TimeFn | boolean | undefined;
  messageKey?: string | undefined;
  errorKey?: string | undefined;
  nestedKey?: string | undefined;
  msgPrefix?: string | undefined;
  formatters?: Formatters | undefined;
  serializers?: Record<string, SerializerFn> | undefined;
  mixin?: ((fields: object, level: number, logger: Logger<Custom>) => object) | undefined;
  mixinMergeStrategy?: ((fields: object, mixed: object) => object) | undefined;
  redact?: string[] | redactOptions | undefined;
  transport?: TransportSingleOptions | TransportMultiOptions | undefined;
  /** Not one of pino's: the options of `withSensitiveDataMasking`. False turns masking off. */
  masking?: MaskingOptions | boolean | undefined;
}

/** Anything that takes lines. */
export interface DestinationStream {
  write(line: string): void;
}

/** The options of `pino.destination()`. */
export interface DestinationOptions {
  /** A path or a file descriptor; stdout without it. */
  dest?: string | number | undefined;
  fd?: number | undefined;
  /** False holds lines until 64 KB, 100 ms, an error, a flush or the process's exit. */
  sync?: boolean | undefined;
  /** Above 0, lines are held as with `sync: false`. */
  minLength?: number | undefined;
  /** False empties the file first. */
  append?: boolean | undefined;
  /** The permissions of a new file. */
  mode?: number | string | undefined;
  /** Folders are created with or without it. */
  mkdir?: boolean | undefined;
}

/** One of the streams of `pino.multistream()`. */
export interface StreamEntry<Name = Level> {
  stream: DestinationStream;
  /** `info` without it. */
  level?: Name | undefined;
}

/** The options of `pino.multistream()`. */
export interface MultiStreamOptions {
  levels?: Record<string, number> | undefined;
  /** Gives each line only to the streams of the highest level that takes it. */
  dedupe?: boolean | undefined;
}

/** A transport: `pino-pretty` or `pino/file`. */
export interface TransportSingleOptions<Options = Record<string, Untyped>> {
  target: string;
  options?: Options | undefined;
}

/** One of several transports. */
export interface TransportTargetOptions<Options = Record<string, Untyped>>
  extends TransportSingleOptions<Options> {
  level?: LevelWithSilentOrString | undefined;
}

/** Several transports. */
export interface TransportMultiOptions<Options = Record<string, Untyped>> extends MultiStreamOptions {
  targets: readonly TransportTargetOptions<Options>[];
}
