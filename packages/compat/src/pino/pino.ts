import { createPinoLogger, type Target } from "./create-logger.js";
import { destination } from "./destination.js";
import { mappingOf, STANDARD_LEVELS } from "./levels.js";
import { symbols } from "./library-symbols.js";
import type * as loggers from "./logger-types.js";
import { multistream, type MultiStreamRes as Streams } from "./multistream.js";
import type * as options from "./option-types.js";
import { version } from "./pino-logger.js";
import type * as serializers from "./serializers.js";
import { stdSerializers } from "./serializers.js";
import { stdTimeFunctions } from "./time-functions.js";
import { transport } from "./transport.js";

/** The standard levels, by name and by number. */
export const levels: loggers.LevelMapping = /* @__PURE__ */ mappingOf(STANDARD_LEVELS);

/** The `pino` function, with its members. */
export interface Pino {
  <Custom extends string = never, OnlyCustom extends boolean = boolean>(
    optionsOrTarget?: options.LoggerOptions<Custom, OnlyCustom> | Target,
    target?: Target,
  ): loggers.CountingLogger<Custom, OnlyCustom>;
  readonly pino: Pino;
  readonly default: Pino;
  readonly destination: typeof destination;
  readonly multistream: typeof multistream;
  readonly transport: typeof transport;
  readonly levels: typeof levels;
  readonly stdSerializers: typeof stdSerializers;
  readonly stdTimeFunctions: typeof stdTimeFunctions;
  readonly symbols: typeof symbols;
  readonly version: string;
}

function withMembers(create: typeof createPinoLogger): Pino {
  const members = {
    destination,
    multistream,
    transport,
    levels,
    stdSerializers,
    stdTimeFunctions,
    symbols,
    version,
  };
  return Object.assign(create, members, { pino: create, default: create }) as unknown as Pino;
}

/** Makes a logger with pino's calls and lines, masked. An option that it does not take is refused by name. */
export const pino: Pino = /* @__PURE__ */ withMembers(createPinoLogger);

/** The types, for code that writes `pino.Logger`. */
export declare namespace pino {
  export type BaseLogger = loggers.BaseLogger;
  export type Bindings = loggers.Bindings;
  export type Level = loggers.Level;
  export type LevelMapping = loggers.LevelMapping;
  export type LevelOrString = loggers.LevelOrString;
  export type LevelWithSilent = loggers.LevelWithSilent;
  export type LevelWithSilentOrString = loggers.LevelWithSilentOrString;
  export type LogDescriptor = loggers.LogDescriptor;
  export type LogFn = loggers.LogFn;
  export type SerializerFn = loggers.SerializerFn;
  export type redactOptions = loggers.redactOptions;
  export type Logger<Custom extends string = never, OnlyCustom extends boolean = boolean> = loggers.Logger<
    Custom,
    OnlyCustom
  >;
  export type LoggerExtras<
    Custom extends string = never,
    OnlyCustom extends boolean = boolean,
  > = loggers.LoggerExtras<Custom, OnlyCustom>;
  export type LevelChangeEventListener<
    Custom extends string = never,
    OnlyCustom extends boolean = boolean,
  > = loggers.LevelChangeEventListener<Custom, OnlyCustom>;
  export type CountingLogger<
    Custom extends string = never,
    OnlyCustom extends boolean = boolean,
  > = loggers.CountingLogger<Custom, OnlyCustom>;
  export type ChildLoggerOptions<Custom extends string = never> = loggers.ChildLoggerOptions<Custom>;
  export type LoggerOptions<
    Custom extends string = never,
    OnlyCustom extends boolean = boolean,
  > = options.LoggerOptions<Custom, OnlyCustom>;
  export type StreamEntry<Name = loggers.Level> = options.StreamEntry<Name>;
  export type MultiStreamRes<Name = loggers.Level> = Streams<Name>;
  export type DestinationStream = options.DestinationStream;
  export type MultiStreamOptions = options.MultiStreamOptions;
  export type TimeFn = options.TimeFn;
  export type TransportSingleOptions<Options = loggers.Bindings> = options.TransportSingleOptions<Options>;
  export type TransportTargetOptions<Options = loggers.Bindings> = options.TransportTargetOptions<Options>;
  export type TransportMultiOptions<Options = loggers.Bindings> = options.TransportMultiOptions<Options>;
  export type SerializedError = serializers.SerializedError;
  export type SerializedRequest = serializers.SerializedRequest;
  export type SerializedResponse = serializers.SerializedResponse;
}
