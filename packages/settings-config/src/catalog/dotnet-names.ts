import { sameName } from "../problems/unknown-key.js";
import type { Kind } from "./kinds.js";
import { isModulePath } from "./modules.js";

/** What files shared with a .NET service often name for it alone. A sink that we have too is `skippable`. */
export const DOTNET_ONLY: Partial<Record<Kind, readonly string[]>> = {
  sinks: [
    "MSSqlServer",
    "Debug",
    "Hangfire",
    "EventLog",
    "Trace",
    "PostgreSQL",
    "MySQL",
    "MariaDB",
    "SQLite",
    "MongoDB",
    "Email",
    "Sentry",
    "GrafanaLoki",
    "Graylog",
    "Http",
    "Map",
    "AzureBlobStorage",
    "AzureTableStorage",
    "AmazonCloudWatch",
    "AmazonKinesis",
    "AmazonKinesisFirehose",
    "AmazonS3",
    "AWSSeriLog",
    "AzureAnalytics",
    "AzureApp",
    "AzureCosmosDB",
    "AzureEventHub",
    "AzureLogAnalytics",
    "AzureQueueStorage",
    "BetterStack",
    "BrowserConsole",
    "BrowserHttp",
    "DatadogLogs",
    "Discord",
    "DurableHttpUsingFileSizeRolledBuffers",
    "DurableHttpUsingTimeRolledBuffers",
    "Dynatrace",
    "ElmahIo",
    "EventCollector",
    "Exceptionless",
    "Fluentd",
    "GoogleCloudLogging",
    "InfluxDB",
    "Kafka",
    "LocalSyslog",
    "Log4Net",
    "Logentries",
    "Loggly",
    "LogzIo",
    "LogzIoDurableHttp",
    "MicrosoftTeams",
    "MongoDBBson",
    "MongoDBCapped",
    "NewRelic",
    "NewRelicLogs",
    "NLog",
    "Oracle",
    "PersistentFile",
    "RabbitMQ",
    "RavenDB",
    "Raygun",
    "RollingFileAlternate",
    "Slack",
    "Spectre",
    "SplunkViaTcp",
    "SplunkViaUdp",
    "SumoLogic",
    "TCPSink",
    "Telegram",
    "TestCorrelator",
    "TestOutput",
    "Udp",
  ],
  enrichers: [
    "WithHangfireContext",
    "WithDemystifiedStackTraces",
    "WithAssemblyName",
    "WithAssemblyVersion",
    "WithAssemblyInformationalVersion",
    "FromGlobalLogContext",
    "FromMassTransit",
    "WithAspnetcoreHttpcontext",
    "WithClaimValue",
    "WithDynamicProperty",
    "WithElasticApmCorrelationInfo",
    "WithEcsHttpContext",
    "WithExceptionData",
    "WithExceptionStackTraceHash",
    "WithHttpRequestClientHostIP",
    "WithHttpRequestId",
    "WithHttpRequestRawUrl",
    "WithHttpRequestType",
    "WithHttpRequestUrl",
    "WithHttpRequestUserAgent",
    "WithHttpSessionId",
    "WithMessageTemplate",
    "WithNewRelicLogsInContext",
    "WithOpenTelemetrySpanId",
    "WithOpenTelemetryTraceId",
    "WithShortTypeName",
    "WithUserName",
  ],
};

const STAND_IN_FORMATTERS: Readonly<Record<string, string>> = {
  ecstextformatter: "EcsTextFormatter",
  elasticsearchjsonformatter: "ElasticsearchJsonFormatter",
};

/** The formatter that writes in the place of one of its name from another namespace. */
export function standInFormatter(type: string): string | undefined {
  const name = typeNameOf(type).toLowerCase().replace(/^.*\./, "");
  return Object.hasOwn(STAND_IN_FORMATTERS, name) ? STAND_IN_FORMATTERS[name] : undefined;
}

/** `Type::Member, Assembly, Version=1` gives `Type::Member`. */
export function typeNameOf(written: string): string {
  return isModulePath(written) ? written : written.replace(/\s*,[^:]*/, "");
}

export function isAssemblyName(name: string): boolean {
  return !isModulePath(name) && /^(?:[A-Z]|serilog(?:\.|$))/.test(name);
}

/** Whether `name` is the method of a .NET package, as `Pager` is of `Acme.Sinks.Pager`. */
export function isDotnetOnly(kind: Kind, name: string, assemblies: readonly string[]): boolean {
  if (DOTNET_ONLY[kind] === undefined) return false;
  const endings = assemblies.map(endingOf);
  const names = [...DOTNET_ONLY[kind], ...endings, ...endings.map((ending) => `With${ending}`)];
  return names.some((each) => sameName(each, name));
}

/** Serilog's packages whose every name we have or list, beyond those that are named after their one sink. */
const FAMILIAR_ASSEMBLY =
  /^Serilog\.(?:AspNetCore|Exceptions|Expressions|(?:Extensions|Filters|Formatting|Settings)\..*|Sinks\.(?:Literate|PeriodicBatching)|Enrichers\.(?:CallerInfo|ClientInfo|CorrelationId|Environment|Memory|Process|Sensitive|Span|Thread))$/i;

/** An assembly of Serilog's that may hold names we never heard of, as `Serilog.Sinks.Splunk` does. */
export function unfamiliarAssembly(
  assemblies: readonly string[],
  sinks: readonly string[],
): string | undefined {
  const known = [...sinks, ...(DOTNET_ONLY.sinks ?? [])];
  return assemblies
    .map(typeNameOf)
    .filter((assembly) => /^Serilog\./i.test(assembly) && !FAMILIAR_ASSEMBLY.test(assembly))
    .find((assembly) => !known.some((sink) => sameName(`Serilog.Sinks.${sink}`, assembly)));
}

const endingOf = (assembly: string): string => typeNameOf(assembly).replace(/^.*\./, "");
