export { type Destination, destination } from "../packages/compat/src/pino/destination.js";
export { symbols } from "../packages/compat/src/pino/library-symbols.js";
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
} from "../packages/compat/src/pino/logger-types.js";
export { type MultiStreamRes, multistream } from "../packages/compat/src/pino/multistream.js";
export type {
  DestinationStream,
  LoggerOptions,
  MultiStreamOptions,
  StreamEntry,
  TimeFn,
  TransportMultiOptions,
  TransportSingleOptions,
  TransportTargetOptions,
} from "../packages/compat/src/pino/option-types.js";
export { levels, pino, pino as default } from "../packages/compat/src/pino/pino.js";
export { version } from "../packages/compat/src/pino/pino-logger.js";
export {
  type SerializedError,
  type SerializedRequest,
  type SerializedResponse,
  stdSerializers,
} from "../packages/compat/src/pino/serializers.js";
export { stdTimeFunctions } from "../packages/compat/src/pino/time-functions.js";
export { transport } from "../packages/compat/src/pino/transport.js";
