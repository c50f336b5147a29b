import type { LevelName, Logger } from "@hushlog/logger";
import {
  currentRequest,
  openRequest,
  type RequestContext,
  type RequestInput,
  type RequestRunner,
} from "@hushlog/logger/internal/context";
import { errorArgument, relay } from "@hushlog/logger/internal/operations";
import { describeFault, rateLimitedReporter } from "@hushlog/logger/internal/runtime";
import { isUsableId, newRequestId, type Trace, traceOf } from "./identifiers.js";
import {
  type HttpRequest,
  type HttpResponse,
  headerOf,
  type ParsedRequest,
  pathOf,
  targetOf,
} from "./messages.js";
import type { RequestCompletion, RequestSettings } from "./options.js";

type EndListener = (statusCode: number, elapsed: number) => void;

const report = rateLimitedReporter();

/** One request and its response, from the first middleware to the completion event. */
export class Exchange implements RequestContext {
  readonly requestId: string;
  readonly traceId: string;
  readonly spanId: string;
  readonly trace: Trace;
  /** Read at once: a router may rewrite the URL, and a closed socket forgets its peer. */
  readonly target: string;
  readonly remoteAddress: string | undefined;
  readonly run: RequestRunner;
  /** Set when the request ends. */
  statusCode: number | undefined;
  input: RequestInput | undefined;
  addressProperty: string | undefined;
  /** The body, where a framework parses it on demand and keeps only a promise of it. */
  readBody: unknown;
  #error: unknown;
  #offeredError: unknown;
  #endListeners: EndListener[] | undefined;
  #atFirstPush: (() => void) | undefined;
  #logger: Logger;

  constructor(
    readonly settings: RequestSettings,
    readonly request: HttpRequest,
    readonly response: HttpResponse | undefined,
    readonly parsed: ParsedRequest,
    private readonly start: number = performance.now(),
  ) {
    this.requestId = chooseRequestId(request, settings);
    this.trace = traceOf(headerOf(request, "traceparent"));
    this.traceId = this.trace.traceId;
    this.spanId = this.trace.spanId;
    this.target = targetOf(request);
    this.remoteAddress = request.socket?.remoteAddress;
    this.input = {
      headers: request.headers,
      target: this.target,
      body: () => parsed.body ?? this.readBody,
      learnt: new Map(),
    };
    this.#logger = settings.logger;
    this.run = openRequest(this, [["RequestId", this.requestId]]);
  }

  get error(): unknown {
    return this.#error;
  }

  set(name: string, value: unknown, destructure: boolean = false): void {
    this.#logger = this.#logger.forContext(name, value, destructure);
  }

  setError(error: unknown): void {
    this.#error = error ?? undefined;
  }

  /** An error that the app may yet recover from: it counts only if the request fails. Undefined withdraws it. */
  offerError(error: unknown): void {
    if (this.response?.headersSent) this.#error ??= error;
    else this.#offeredError = error;
  }

  onEnd(listener: EndListener): void {
    this.#endListeners ??= [];
    this.#endListeners.push(listener);
  }

  whenPushed(once: () => void): void {
    this.#atFirstPush = once;
  }

  notePush(): void {
    const work = this.#atFirstPush;
    this.#atFirstPush = undefined;
    if (work !== undefined) guarded("Binding a request's listeners", work);
  }

  /** Writes the completion event, the first time. Never throws: no caller is left to hear of it. */
  complete(statusCode: number, aborted: boolean): void {
    if (this.statusCode !== undefined) return;
    this.statusCode = statusCode;
    if (statusCode >= 400) this.#error ??= this.#offeredError;
    this.#logCompletion(statusCode, aborted);
    // After an abort the handler is still at work, and its errors may yet quote what the caller sent.
    if (!aborted) this.input = undefined;
  }

  #logCompletion(statusCode: number, aborted: boolean): void {
    const path = pathOf(this.target);
    const elapsed = Math.round((performance.now() - this.start) * 1e4) / 1e4;
    const { request, response } = this;
    const completion = { request, response, path, statusCode, elapsed, error: this.#error, aborted };
    if (!this.settings.skips(path)) {
      guarded("A request's completion event", () => this.run(() => this.#write(completion)));
    }
    this.#endListeners?.forEach((listener) => void listener(statusCode, elapsed));
  }

  #write(completion: RequestCompletion): void {
    const { enrichDiagnosticContext, getLevel, includeQueryInRequestPath, messageTemplate } = this.settings;
    if (enrichDiagnosticContext !== undefined) {
      guarded("enrichDiagnosticContext", () => enrichDiagnosticContext(this, completion));
    }
    const level = (getLevel && guarded("getLevel", () => getLevel(completion))) ?? this.#level(completion);
    const properties: Record<string, unknown> = {
      RequestMethod: this.request.method,
      RequestPath: includeQueryInRequestPath ? this.target : completion.path,
      StatusCode: completion.statusCode,
      Elapsed: completion.elapsed,
      RequestId: this.requestId,
    };
    if (completion.aborted) properties.Aborted = true;
    // No frame of the app's lies under `noCaller`, since it is never called.
    relay(noCaller, this.#logger, level, [errorArgument(this.#error), properties, messageTemplate]);
  }

  #level({ statusCode, aborted }: RequestCompletion): LevelName {
    if (statusCode >= 500) return "Error";
    // Frameworks throw to answer 400 or 404, which is the client's fault.
    if (this.#error !== undefined) return statusCode >= 400 ? "Warning" : "Error";
    return aborted ? "Warning" : this.settings.level;
  }
}

/** The exchange may come from another copy of this package, so it is known by a member. */
export function currentExchange(): Exchange | undefined {
  const context = currentRequest();
  return context !== undefined && "trace" in context ? (context as Exchange) : undefined;
}

function noCaller(): void {}

function chooseRequestId(request: HttpRequest, settings: RequestSettings): string {
  const { trustRequestId, requestIdHeader, generateRequestId } = settings;
  const inbound = trustRequestId ? headerOf(request, requestIdHeader) : undefined;
  if (isUsableId(inbound)) return inbound;
  if (generateRequestId === undefined) return newRequestId();
  const generated = guarded("generateRequestId", () => String(generateRequestId(request) ?? ""));
  if (isUsableId(generated)) return generated;
  report("generateRequestId must return 1 to 128 letters, digits or any of _.:=+-; a UUID was used instead.");
  return newRequestId();
}

/** A fault in logging never fails the request. */
export function guarded<Result>(what: string, work: () => Result): Result | undefined {
  const note = (fault: unknown): void => report(`${what} failed: ${describeFault(fault)}`);
  try {
    const result = work();
    if (typeof result !== "object" || result === null) return result;
    // An `async` callback is too late for the event, and must not end the process if it rejects.
    Promise.resolve(result).catch(note);
  } catch (fault) {
    note(fault);
  }
  return undefined;
}
