import { createFrame, frames, handedOn } from "./frames.js";

/** The request being handled. Events logged inside it carry its trace ids. */
export interface RequestContext {
  readonly requestId: string;
  readonly traceId: string | undefined;
  readonly spanId: string | undefined;
  /** Calls back after the completion event, written or not; never, if the request has already ended. */
  onEnd?(listener: (statusCode: number, elapsed: number) => void): void;
  /** Called before each push or run inside the request. Never throws. */
  notePush?(): void;
  /** Undefined once the request has ended. */
  readonly input?: RequestInput | undefined;
  /** The name under which events get the client's address. */
  readonly addressProperty?: string | undefined;
}

/** What the caller sent, from which masking learns the request's own secrets. */
export interface RequestInput {
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
  /** The path and the query. */
  readonly target: string;
  /** Undefined until the app has read it. */
  body(): unknown;
  /** What each reader has made of it, which so ends with the request. A `WeakMap` would tax the collector. */
  readonly learnt: Map<object, unknown>;
}

export function currentRequest(): RequestContext | undefined {
  return frames.getStore()?.request;
}

/** Runs work inside one request's context; call it again for each callback that would lose it. */
export type RequestRunner = <Result>(work: () => Result) => Result;

/** Runs `work` outside any request that is current, with none of its properties. */
export function outsideRequests<Result>(work: () => Result): Result {
  return currentRequest() === undefined ? work() : frames.run(undefined, work);
}

export function openRequest(
  request: RequestContext,
  properties: readonly (readonly [string, unknown])[],
): RequestRunner {
  const frame = createFrame(properties, "default", true, request);
  return (work) => frames.run(frame, work);
}

/** The current context, for a callback. Undefined unless it is `request`'s, with something pushed on top. */
export function pushedContext(request: RequestContext): RequestRunner | undefined {
  const frame = frames.getStore();
  if (frame?.request !== request || frame.isRequest) return undefined;
  return (work) => frames.run(frame, work);
}

/** The current context, for work that nobody can await: it keeps the properties after their scopes end. */
export function lastingContext(): RequestRunner {
  const frame = handedOn();
  return (work) => frames.run(frame, work);
}
