export { type Destination, destination } from "./pino/destination.js";
export { symbols } from "./pino/library-symbols.js";
export type {
  BaseLogger,
  Bindings,
  ChildLoggerOptions,
  CountingLogger,
  Level,
  LevelChangeEventListener,
  LevelMapping,
  LevelOrString,
  LevelWithSilent,
  LevelWithSilentOrString,
  LogDescriptor,
  LogFn,
  Logger,
  LoggerExtras,
  redactOptions,
  SerializerFn,
} from "./pino/logger-types.js";
export { type MultiStreamRes, multistream } from "./pino/multistream.js";
export type {
  DestinationStream,
  LoggerOptions,
  MultiStreamOptions,
  StreamEntry,
  TimeFn,
  TransportMultiOptions,
  TransportSingleOptions,
  TransportTargetOptions,
} from "./pino/option-types.js";
export { levels, pino } from "./pino/pino.js";
export { version } from "./pino/pino-logger.js";
export {
  type SerializedError,
  type SerializedRequest,
  type SerializedResponse,
  stdSerializers,
} from "./pino/serializers.js";
export { stdTimeFunctions } from "./pino/time-functions.js";
export { transport } from "./pino/transport.js";
export { type MaskFormat, maskFormat } from "./winston.js";
