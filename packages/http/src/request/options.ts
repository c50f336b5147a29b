import { type LevelName, Log, type Logger } from "@hushlog/logger";
import { levelNamed } from "@hushlog/logger/internal/events";
import { checkKeys } from "../known-keys.js";
import type { DiagnosticContext } from "./diagnostic-context.js";
import { REQUEST_ID_HEADER } from "./identifiers.js";
import { checkHeaderName, type HttpRequest, type HttpResponse } from "./messages.js";

/** Options of `requestLogging` and its counterparts for Fastify, Koa and Hono. */
export interface RequestLoggingOptions {
  /** Where completion events go. `Log` by default. */
  readonly logger?: Logger | undefined;
  /** The completion event's template. Its holes name any of the event's properties. */
  readonly messageTemplate?: string | undefined;
  /** The level of a request that neither failed nor was aborted. `Information` by default. */
  readonly level?: LevelName | undefined;
  /** Chooses the level of each request. Undefined leaves the default. */
  readonly getLevel?: ((completion: RequestCompletion) => LevelName | undefined) | undefined;
  /** Paths without a completion event: a whole path, a prefix that ends in `*`, or a pattern. */
  readonly skipPaths?: readonly (string | RegExp)[] | undefined;
  /** Adds properties to each completion event, just before it is written. */
  readonly enrichDiagnosticContext?:
    | ((diagnosticContext: DiagnosticContext, completion: RequestCompletion) => void)
    | undefined;
  /** Keeps the query in `RequestPath`. */
  readonly includeQueryInRequestPath?: boolean | undefined;
  /** The header that carries the request id, in and out. `x-request-id` by default. */
  readonly requestIdHeader?: string | undefined;
  /** Whether a well-formed id from the client is used. True by default. */
  readonly trustRequestId?: boolean | undefined;
  /** Whether the response carries the id. True by default. */
  readonly echoRequestId?: boolean | undefined;
  /** Makes the id of a request that brings none. A UUID by default. */
  readonly generateRequestId?: ((request: HttpRequest) => string) | undefined;
}

/** How a request ended. */
export interface RequestCompletion {
  readonly request: HttpRequest;
  /** Absent where Hono runs without a Node server. */
  readonly response: HttpResponse | undefined;
  /** Without the query. */
  readonly path: string;
  /** 499 when the client left before any status was sent. */
  readonly statusCode: number;
  /** In milliseconds. */
  readonly elapsed: number;
  readonly error: unknown;
  /** The connection closed before the response was complete. */
  readonly aborted: boolean;
}

export type RequestSettings = ReturnType<typeof settingsFrom>;

const DEFAULT_TEMPLATE = "HTTP {RequestMethod} {RequestPath} responded {StatusCode} in {Elapsed:0.0000} ms";
/** Serilog's own, so that one override or dashboard serves .NET and Node services. */
const SOURCE = "Serilog.AspNetCore.RequestLoggingMiddleware";

const OPTION_TYPES: Record<keyof RequestLoggingOptions, string> = {
  logger: "object",
  messageTemplate: "string",
  level: "string",
  getLevel: "function",
  skipPaths: "object",
  enrichDiagnosticContext: "function",
  includeQueryInRequestPath: "boolean",
  requestIdHeader: "string",
  trustRequestId: "boolean",
  echoRequestId: "boolean",
  generateRequestId: "function",
};

export function settingsFrom(options: RequestLoggingOptions, factory: string) {
  checkOptions(options, factory);
  return {
    ...options,
    logger: (options.logger ?? Log).forContext(SOURCE),
    appLogger: options.logger ?? Log,
    messageTemplate: options.messageTemplate ?? DEFAULT_TEMPLATE,
    level: levelNamed(options.level ?? "Information"),
    skips: pathMatcher(options.skipPaths ?? []),
    requestIdHeader: checkHeaderName(options.requestIdHeader ?? REQUEST_ID_HEADER, "requestIdHeader"),
    trustRequestId: options.trustRequestId ?? true,
    echoRequestId: options.echoRequestId ?? true,
  };
}

function checkOptions(options: RequestLoggingOptions, factory: string): void {
  if (typeof options === "object" && ["headers", "req", "addHook"].some((key) => key in (options ?? {}))) {
    throw new TypeError(`Call ${factory}(), and give the framework what it returns.`);
  }
  checkKeys(options, Object.keys(OPTION_TYPES), `the options of ${factory}`);
  for (const [name, type] of Object.entries(OPTION_TYPES)) {
    const value = options[name as keyof RequestLoggingOptions];
    if (value !== undefined && typeof value !== type) {
      throw new TypeError(`The option ${name} of ${factory} must be of type ${type}, not ${typeof value}.`);
    }
  }
}

function pathMatcher(patterns: readonly (string | RegExp)[]): (path: string) => boolean {
  if (!Array.isArray(patterns)) throw new TypeError("skipPaths must be a list.");
  const matchers = patterns.map((pattern: string | RegExp): ((path: string) => boolean) => {
    // Unlike `test`, `search` keeps no position in a global pattern.
    if (typeof pattern === "object" && Symbol.search in pattern) return (path) => path.search(pattern) >= 0;
    if (typeof pattern !== "string" || !pattern.startsWith("/")) {
      throw new TypeError('Each of skipPaths must be a regular expression or start with "/".');
    }
    const prefix = pattern.slice(0, -1);
    return pattern.endsWith("*") ? (path) => path.startsWith(prefix) : (path) => path === pattern;
  });
  return (path) => matchers.some((matches) => matches(path));
}
