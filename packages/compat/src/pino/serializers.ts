import type { IncomingMessage, ServerResponse } from "node:http";
import { annotatedMembers, readMember } from "@hushlog/logger/internal/capture";
import type { Bindings, Untyped } from "./logger-types.js";

/** What `stdSerializers.err` returns. */
export interface SerializedError extends Bindings {
  type: string;
  message: string;
  stack: string;
  /** The error itself, which is not written. */
  raw: Error;
}

/** What `stdSerializers.req` returns. */
export interface SerializedRequest {
  id: string | undefined;
  method: string;
  url: string;
  query: Record<string, string>;
  params: Record<string, string>;
  headers: Record<string, string>;
  remoteAddress: string;
  remotePort: number;
  /** The request itself, which is not written. */
  raw: IncomingMessage;
}

/** What `stdSerializers.res` returns. */
export interface SerializedResponse {
  statusCode: number;
  headers: Record<string, string>;
  /** The response itself, which is not written. */
  raw: ServerResponse;
}

/** Keeps its source where no walk over its members finds it. */
class Serialized {
  #raw: unknown;

  constructor(raw: unknown) {
    this.#raw = raw;
  }

  get raw(): unknown {
    return this.#raw;
  }

  set raw(raw: unknown) {
    this.#raw = raw;
  }
}

const hasMessage = (value: Untyped): boolean => typeof value?.message === "string";

/** `outer` are the errors that hold this one, which are not written again inside it. */
function serializeError(error: Untyped, joinsCauses: boolean, outer: readonly unknown[]): Untyped {
  if (!hasMessage(error)) return error;
  const result: Bindings = new Serialized(error);
  result.type = typeof error.constructor === "function" ? error.constructor.name : error.name;
  result.message = error.message;
  result.stack = joinsCauses ? error.stack || "" : error.stack;
  const inner = (each: unknown): unknown =>
    each === error || outer.includes(each) ? undefined : serializeError(each, joinsCauses, [...outer, error]);
  if (Array.isArray(error.errors)) result.aggregateErrors = error.errors.map(inner);
  if (error.cause !== undefined) {
    if (joinsCauses) joinCauses(error, result);
    else if (hasMessage(error.cause)) result.cause = inner(error.cause);
  }
  const members = annotatedMembers(error) ?? error;
  for (const key in members) {
    if (result[key] !== undefined) continue;
    const member = readMember(members, key);
    if (!hasMessage(member)) result[key] = member;
    else if (key !== "cause") result[key] = inner(member);
  }
  return result;
}

function joinCauses(error: Untyped, result: Bindings): void {
  const seen = new Set<unknown>();
  for (let effect = error; !seen.has(effect); ) {
    // VError's `cause` is a method, and its message has the cause's already.
    const isMethod = typeof effect.cause === "function";
    const cause = isMethod ? effect.cause() : effect.cause;
    if (!hasMessage(cause)) return;
    if (!isMethod) result.message += `: ${cause.message}`;
    result.stack += `\ncaused by: ${cause.stack || ""}`;
    seen.add(effect);
    effect = cause;
  }
  result.message += ": ...";
  result.stack += "\ncauses have become circular...";
}

const err = (error: Error): SerializedError => serializeError(error, true, []);

/** Reads the requests of Node, Express, Fastify and hapi. */
function req(request: Untyped): SerializedRequest {
  const { id, info, url, path, query, params } = request;
  const peer = info || request.socket;
  return Object.assign(new Serialized(request.raw || request), {
    id: typeof id === "function" ? request.id() : id || info?.id,
    method: request.method,
    url: request.originalUrl || (typeof path === "string" ? path : url?.path || url),
    query: query || undefined,
    params: params || undefined,
    headers: request.headers,
    remoteAddress: peer?.remoteAddress,
    remotePort: peer?.remotePort,
  }) as SerializedRequest;
}

function res(response: Untyped): SerializedResponse {
  return Object.assign(new Serialized(response), {
    statusCode: response.headersSent ? response.statusCode : null,
    headers: response.getHeaders?.(),
  }) as SerializedResponse;
}

/** Makes a serializer that is given what the standard one returns. */
type Wrapper<Source, Result> = (custom: (serialized: Result) => Bindings) => (source: Source) => Bindings;

function wrapperOf<Source, Result extends Bindings>(
  standard: (source: Source) => Result,
): Wrapper<Source, Result> {
  return (custom) => ((custom as unknown) === standard ? standard : (source) => custom(standard(source)));
}

/** pino's serializers for errors, requests and responses. */
export const stdSerializers: {
  err(error: Error): SerializedError;
  errWithCause(error: Error): SerializedError;
  req(request: IncomingMessage): SerializedRequest;
  res(response: ServerResponse): SerializedResponse;
  mapHttpRequest(request: IncomingMessage): { req: SerializedRequest };
  mapHttpResponse(response: ServerResponse): { res: SerializedResponse };
  wrapErrorSerializer: Wrapper<Error, SerializedError>;
  wrapRequestSerializer: Wrapper<IncomingMessage, SerializedRequest>;
  wrapResponseSerializer: Wrapper<ServerResponse, SerializedResponse>;
} = {
  err,
  errWithCause: (error) => serializeError(error, false, []),
  req,
  res,
  mapHttpRequest: (request) => ({ req: req(request) }),
  mapHttpResponse: (response) => ({ res: res(response) }),
  wrapErrorSerializer: (custom) => wrapperOf(err)(custom),
  wrapRequestSerializer: (custom) => wrapperOf(req)(custom),
  wrapResponseSerializer: (custom) => wrapperOf(res)(custom),
};
