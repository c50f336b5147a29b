import type { Enricher, LevelName } from "@hushlog/logger";
import { captureError, DEFAULT_CAPTURE, Snapshot } from "@hushlog/logger/internal/capture";
import { rankOf, recordOf } from "@hushlog/logger/internal/events";
import { type CapturedError, toPlainValue } from "@hushlog/logger/internal/values";
import { clientAddress } from "../enrichers/client-address.js";
import { checkKeys } from "../known-keys.js";
import { currentExchange, type Exchange } from "../request/exchange.js";
import { type HttpRequest, type ParsedRequest, pathOf, targetOf } from "../request/messages.js";
import { exchangeOf } from "../request/node-exchange.js";
import { cookieItems, formItems, headerItems, queryItems, toRecord } from "./collections.js";
import { customData, exceptionInfo } from "./error-data.js";
import { compileFilters, type Filters, type HttpContextDataFilterSettings } from "./filters.js";
import { hostOf, serverVariableItems } from "./server-variables.js";

/** A snapshot of one request, as plain data. */
export interface HttpContextData {
  readonly HTTPMethod: string | undefined;
  /** The path, without the query. */
  readonly Url: string;
  readonly Host: string | undefined;
  readonly IPAddress: string | undefined;
  /** Absent until the response has begun. */
  readonly StatusCode?: number;
  readonly QueryString: Readonly<Record<string, unknown>>;
  readonly Form: Readonly<Record<string, unknown>>;
  readonly Cookies: Readonly<Record<string, unknown>>;
  readonly RequestHeaders: Readonly<Record<string, unknown>>;
  readonly ServerVariables: Readonly<Record<string, unknown>>;
  readonly CustomData?: Readonly<Record<string, unknown>>;
  readonly ExceptionType?: string;
  readonly ExceptionMessage?: string;
  readonly ExceptionDetail?: string;
}

/** Arguments of `withHttpContextData`. */
export interface HttpContextDataArgs {
  /** Events below it are left alone. `Error` by default. */
  readonly minimumLogLevel?: LevelName | undefined;
  readonly filterSettings?: HttpContextDataFilterSettings | undefined;
  /** Repeats the event's error in the data. `appendFullStackTrace` does so too. */
  readonly includeExceptionInfo?: boolean | undefined;
}

/** Options of `httpContextData`. */
export interface HttpSnapshotOptions {
  /** The current request by default. */
  readonly request?: HttpRequest | undefined;
  /** An error to describe beside the request. */
  readonly error?: unknown;
  readonly filterSettings?: HttpContextDataFilterSettings | undefined;
}

type Source = Pick<Exchange, "request" | "parsed" | "target" | "remoteAddress"> &
  Partial<Pick<Exchange, "response" | "statusCode">>;

/** Inside a request, adds `HttpContext`: its query, form, cookies, headers and server variables. */
export function withHttpContextData(args: HttpContextDataArgs = {}): Enricher {
  const known = ["minimumLogLevel", "filterSettings", "includeExceptionInfo"];
  checkKeys(args, known, "the arguments of withHttpContextData");
  const minimum = rankOf(args.minimumLogLevel ?? "Error");
  const filters = compileFilters(args.filterSettings);
  const describesError = Boolean(args.includeExceptionInfo || filters.appendFullStackTrace);
  return {
    enrich(event, add) {
      const { rank, capturedError } = recordOf(event);
      const exchange = rank >= minimum ? currentExchange() : undefined;
      if (exchange === undefined) return;
      const data = {
        ...requestData(exchange, filters),
        ...errorData(capturedError, filters, describesError),
      };
      add("HttpContext", data, true);
    },
  };
}

/** The data of a request, to log under `@` without the enricher. Undefined outside a request. */
export function httpContextData(options: HttpSnapshotOptions = {}): HttpContextData | undefined {
  checkKeys(options, ["request", "error", "filterSettings"], "the options of httpContextData");
  const { request, error, filterSettings } = options;
  const filters = compileFilters(filterSettings);
  const source = request === undefined ? currentExchange() : (exchangeOf(request) ?? sourceOf(request));
  if (source === undefined) return undefined;
  const captured = error == null ? undefined : captureError(error, new Snapshot(DEFAULT_CAPTURE));
  return { ...requestData(source, filters), ...errorData(captured, filters, true) };
}

function sourceOf(request: HttpRequest): Source {
  const remoteAddress = request.socket?.remoteAddress;
  return { request, parsed: request as ParsedRequest, target: targetOf(request), remoteAddress };
}

function requestData(source: Source, filters: Filters): HttpContextData {
  const { request, response, target, remoteAddress } = source;
  const path = pathOf(target);
  const query = filters.query(queryItems(target));
  const headers = filters.headers(headerItems(request));
  const statusCode = source.statusCode ?? (response?.headersSent ? response.statusCode : undefined);
  return {
    HTTPMethod: request.method,
    Url: path,
    Host: hostOf(headers),
    IPAddress: clientAddress(source),
    ...(statusCode !== undefined && { StatusCode: statusCode }),
    QueryString: toRecord(query),
    Form: toRecord(filters.form(formItems(request, source.parsed.body))),
    Cookies: toRecord(filters.cookies(cookieItems(request))),
    RequestHeaders: toRecord(headers),
    ServerVariables: toRecord(
      filters.serverVariables(serverVariableItems(request, path, remoteAddress, query, headers)),
    ),
  };
}

function errorData(
  error: CapturedError | undefined,
  { dataPattern, appendFullStackTrace = false }: Filters,
  describesError: boolean,
): Partial<HttpContextData> {
  if (error === undefined) return {};
  const members = dataPattern && customData(error, dataPattern);
  return {
    ...(members && { CustomData: toRecord(members.map(([name, value]) => [name, toPlainValue(value)])) }),
    ...(describesError && exceptionInfo(error, appendFullStackTrace)),
  };
}
