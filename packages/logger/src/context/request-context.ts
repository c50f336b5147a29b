import { createFrame, frames } from "./frames.js";

/** The request being handled. Events logged inside it carry its trace ids. */
export interface RequestContext {
  readonly requestId: string;
  readonly traceId: string | undefined;
  readonly spanId: string | undefined;
}

export function currentRequest(): RequestContext | undefined {
  return frames.getStore()?.request;
}

/** Runs work inside one request's context; call it again for each callback that would lose it. */
export type RequestRunner = <Result>(work: () => Result) => Result;

export function openRequest(
  request: RequestContext,
  properties: readonly (readonly [string, unknown])[],
): RequestRunner {
  const frame = createFrame(properties, "default", true, request);
  return (work) => frames.run(frame, work);
}
