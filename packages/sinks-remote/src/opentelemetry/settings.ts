import type { FormatProvider } from "@hushlog/logger";
import { environment } from "@hushlog/logger/internal/runtime";
import { below, type Endpoint, endpointOf, headersOf } from "../http/endpoint.js";
import { type Flags, flagsOf } from "../shipping/flags.js";
import type { RemoteSinkArgs } from "../shipping/remote-sink.js";
import type { Warn } from "../shipping/skipped-sink.js";
import { OPEN_TELEMETRY_SINK_ARGS } from "./settings.schema.js";
import { ExporterVariables, listOf } from "./variables.js";

/** In the order of Serilog's enum. */
export const PROTOCOLS = ["Grpc", "HttpProtobuf", "HttpJson"] as const;

/** In the order of the bits of Serilog's enum. */
export const INCLUDED_DATA = [
  "MessageTemplateTextAttribute",
  "MessageTemplateMD5HashAttribute",
  "TraceIdField",
  "SpanIdField",
  "SpecRequiredResourceAttributes",
  "TemplateBody",
  "MessageTemplateRenderingsAttribute",
  "SourceContextAttribute",
  "StructureValueTypeTags",
] as const;

export type IncludedData = (typeof INCLUDED_DATA)[number];

/** The arguments of `openTelemetrySink`. The standard `OTEL_` variables override them. */
export interface OpenTelemetrySinkArgs extends RemoteSinkArgs {
  /**
   * The collector, with or without `/v1/logs`.
   * @secret
   * @default http://localhost:4318
   */
  readonly endpoint?: string | URL | null | undefined;
  /** The whole URL for logs, used as it is, in place of `endpoint` and `OTEL_EXPORTER_OTLP_ENDPOINT`. @secret */
  readonly logsEndpoint?: string | URL | null | undefined;
  /** The encoding. With `Grpc` the sink is skipped, with a warning. @default HttpJson */
  readonly protocol?: (typeof PROTOCOLS)[number] | undefined;
  /** Headers for each request, such as an API key. @secret */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** What describes the service, such as `service.name`. */
  readonly resourceAttributes?: Readonly<Record<string, unknown>> | undefined;
  /**
   * What a record holds beside the message and the properties.
   * @default MessageTemplateTextAttribute, TraceIdField, SpanIdField, SpecRequiredResourceAttributes
   */
  readonly includedData?: Flags<IncludedData> | undefined;
  /** Leaves the `OTEL_` variables unread; otherwise they override these arguments. */
  readonly ignoreEnvironment?: boolean | undefined;
  /** Compresses requests. */
  readonly gzip?: boolean | undefined;
  /** How numbers and dates are written. */
  readonly formatProvider?: FormatProvider | undefined;
}

export interface OtlpSettings {
  readonly endpoint: Endpoint;
  readonly isProtobuf: boolean;
  readonly gzip: boolean;
  readonly resource: Readonly<Record<string, unknown>>;
  readonly included: ReadonlySet<IncludedData>;
  /** The arguments that variables replace. */
  readonly network: RemoteSinkArgs;
}

const GRPC_PORT = "4317";
const GRPC_WARNING =
  'The OpenTelemetry sink does not speak gRPC, and is skipped. Set protocol to "HttpProtobuf" and use the collector\'s HTTP port, usually 4318.';

/** The arguments with the environment laid over them. Undefined, after a warning, if they ask for gRPC. */
export function otlpSettings(args: OpenTelemetrySinkArgs, warn: Warn): OtlpSettings | undefined {
  const env = args.ignoreEnvironment ? {} : environment();
  const variables = new ExporterVariables(env, args.logsEndpoint, warn);
  const protocol = variables.read("PROTOCOL", protocolOf) ?? protocolOf(args.protocol, "protocol");
  // A gRPC endpoint need not be a URL.
  const endpoint = protocol === "Grpc" ? undefined : endpointFor(args, variables);
  if (endpoint === undefined || (protocol === undefined && endpoint.url.port === GRPC_PORT)) {
    warn(GRPC_WARNING, protocol === undefined ? "endpoint" : "protocol");
    return undefined;
  }

  const included = flagsOf(
    args.includedData ?? OPEN_TELEMETRY_SINK_ARGS.includedData.default,
    INCLUDED_DATA,
    "includedData",
  );
  const resource = {
    ...(included.has("SpecRequiredResourceAttributes") && {
      "service.name": "unknown_service:node",
      "telemetry.sdk.name": "hushlog",
      "telemetry.sdk.language": "nodejs",
    }),
    ...args.resourceAttributes,
    ...Object.fromEntries(variables.readNamed("OTEL_RESOURCE_ATTRIBUTES", listOf) ?? []),
    ...(env.OTEL_SERVICE_NAME && { "service.name": env.OTEL_SERVICE_NAME }),
  };
  const gzip = variables.read("COMPRESSION", (name) => name.toLowerCase() === "gzip") ?? args.gzip === true;
  const network = variables.network();
  return { endpoint, isProtobuf: protocol === "HttpProtobuf", gzip, resource, included, network };
}

function endpointFor(args: OpenTelemetrySinkArgs, variables: ExporterVariables): Endpoint {
  const headers = {
    ...headersOf(Object.entries(args.headers ?? {}), "headers"),
    ...variables.read("HEADERS", (list, name) => headersOf(listOf(list, name), name)),
  };
  const at = (address: unknown, source: string): Endpoint => {
    const endpoint = endpointOf(address, source, headers);
    return /logs/i.test(source) ? endpoint : below(endpoint, "/v1/logs");
  };
  return (
    variables.readNamed("OTEL_EXPORTER_OTLP_LOGS_ENDPOINT", at) ??
    (args.logsEndpoint ? at(args.logsEndpoint, "logsEndpoint") : undefined) ??
    variables.readNamed("OTEL_EXPORTER_OTLP_ENDPOINT", at) ??
    at(args.endpoint || OPEN_TELEMETRY_SINK_ARGS.endpoint.default, "endpoint")
  );
}

/** Serilog's names, and the specification's, such as `http/protobuf`. */
function protocolOf(name: string | undefined, source: string): (typeof PROTOCOLS)[number] | undefined {
  if (name === undefined) return undefined;
  const protocol = PROTOCOLS.find(
    (known) => known.toLowerCase() === String(name).replace("/", "").toLowerCase(),
  );
  if (protocol !== undefined) return protocol;
  const choices = source === "protocol" ? '"HttpProtobuf" or "HttpJson"' : "http/protobuf or http/json";
  throw new RangeError(`${source} takes ${choices}.`);
}
