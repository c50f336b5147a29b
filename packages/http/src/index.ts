export { type ConsoleCaptureOptions, captureConsole } from "./adapters/console-capture.js";
export { type FastifyLogger, fastifyLogger } from "./adapters/fastify-logger.js";
export { type NestLogger, nestLogger } from "./adapters/nest-logger.js";
export type { HttpContextDataFilter, HttpContextDataFilterSettings } from "./context-data/filters.js";
export {
  type HttpContextData,
  type HttpContextDataArgs,
  type HttpSnapshotOptions,
  httpContextData,
  withHttpContextData,
} from "./context-data/http-context-data.js";
export {
  type ClientIpArgs,
  type CorrelationIdArgs,
  type RequestHeaderArgs,
  withClientAgent,
  withClientIp,
  withCorrelationId,
  withCorrelationIdHeader,
  withRequestHeader,
} from "./enrichers/client-info.js";
export { fastifyRequestLogging } from "./frameworks/fastify.js";
export { honoRequestLogging } from "./frameworks/hono.js";
export { koaRequestLogging } from "./frameworks/koa.js";
export { expressErrorLogging, requestLogging } from "./frameworks/node.js";
export { plugin } from "./plugin.js";
export { DiagnosticContext } from "./request/diagnostic-context.js";
export type { HttpRequest, HttpResponse, RequestLog } from "./request/messages.js";
export type { RequestCompletion, RequestLoggingOptions } from "./request/options.js";
export { outgoingHeaders } from "./request/outgoing-headers.js";
