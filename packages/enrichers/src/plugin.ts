import type { ArgumentSchema, Plugin } from "@hushlog/logger";
import { argsSchema } from "@hushlog/logger/internal/plugins";
import { withCallerInfo } from "./caller/caller-info.js";
import { withExceptionDetails } from "./exception-details.js";
import {
  type EnvironmentVariableArgs,
  withEnvironmentName,
  withEnvironmentUserName,
  withEnvironmentVariable,
  withMachineName,
  withProcessId,
  withProcessName,
  withThreadId,
  withThreadName,
} from "./host.js";
import { withMemoryUsage } from "./memory.js";
import { type SpanArgs, withSpan } from "./span.js";

const name = (description: string, fallback?: string): ArgumentSchema => ({
  type: "string",
  minLength: 1,
  description,
  ...(fallback !== undefined && { default: fallback }),
});

const flag = (description: string): ArgumentSchema => ({ type: "boolean", default: false, description });

const ASSEMBLIES: ArgumentSchema = { ignored: true, description: "Names .NET assemblies; has no effect." };

const SPAN_ARGUMENTS: Record<string, ArgumentSchema> = {
  includeOperationName: flag("Adds the span's name."),
  includeTags: flag("Adds the span's attributes as Attributes."),
  includeBaggage: flag("Adds the context's baggage as Baggage."),
  includeTraceFlags: flag("Adds TraceFlags: Recorded or None."),
  logEventPropertiesNames: {
    ...argsSchema({
      traceId: name("The property for the trace id.", "TraceId"),
      spanId: name("The property for the span id.", "SpanId"),
      parentId: name("The property for the parent span's id.", "ParentId"),
      operationName: name("The property for the span's name.", "OperationName"),
    }),
    description: "Other names for the properties.",
  },
};

/** The names that this package adds to configuration. */
export const plugin: Plugin = {
  enrichers: {
    WithMachineName: { description: "Adds MachineName, the host's name.", create: withMachineName },
    WithEnvironmentUserName: {
      description: "Adds EnvironmentUserName, the user that the process runs as.",
      create: withEnvironmentUserName,
    },
    WithEnvironmentName: {
      description: "Adds EnvironmentName, the environment that configuration chose.",
      create: (_args, context) => withEnvironmentName(context.environment),
    },
    WithEnvironmentVariable: {
      description: "Adds an environment variable, or null if it is unset.",
      args: argsSchema(
        {
          environmentVariableName: name("The variable to read."),
          propertyName: name("The property's name; the variable's without it."),
        },
        "environmentVariableName",
      ),
      create: (args: EnvironmentVariableArgs) => withEnvironmentVariable(args),
    },
    WithProcessId: { description: "Adds ProcessId.", create: withProcessId },
    WithProcessName: { description: "Adds ProcessName, from process.title.", create: withProcessName },
    WithThreadId: { description: "Adds ThreadId, which is 0 on the main thread.", create: withThreadId },
    WithThreadName: { description: "Adds ThreadName in a worker that has a name.", create: withThreadName },
    WithMemoryUsage: {
      description: "Adds MemoryUsage, the bytes of the heap in use.",
      create: withMemoryUsage,
    },
    WithExceptionDetails: {
      description: "Adds the event's error as a structure: type, message, own members and causes.",
      args: argsSchema({
        rootName: name("The property's name.", "ExceptionDetail"),
        destructuringDepth: {
          type: "integer",
          minimum: 1,
          default: 10,
          description: "How many errors deep the causes are followed.",
        },
        ignoredProperties: {
          type: "array",
          items: { type: "string" },
          default: ["StackTrace"],
          description: "Members to leave out of each error.",
        },
      }),
      create: withExceptionDetails,
    },
    WithCallerInfo: {
      description: "Adds Method, Namespace and the place of the log call.",
      args: argsSchema({
        includeFileInfo: { ...flag("Adds SourceFile, LineNumber and ColumnNumber."), default: true },
        filePathDepth: {
          type: "integer",
          minimum: 0,
          default: 0,
          description: "How many parts of the file's path are kept, from its end; 0 keeps all.",
        },
        prefix: { type: "string", description: "Put before each property's name." },
        excludedPrefixes: {
          type: "array",
          items: { type: "string" },
          description: "Callers to look past, by the start of Namespace.Method.",
        },
        assemblyPrefix: ASSEMBLIES,
        allowedAssemblies: ASSEMBLIES,
        startingAssemblies: ASSEMBLIES,
      }),
      create: withCallerInfo,
    },
    WithSpan: {
      description:
        "Adds TraceId, SpanId and ParentId of the active OpenTelemetry span, or the request's ids.",
      args: argsSchema({
        ...SPAN_ARGUMENTS,
        spanOptions: {
          ...argsSchema(SPAN_ARGUMENTS),
          description: "The same arguments, as .NET nests them.",
        },
      }),
      create: ({ spanOptions, ...args }: SpanArgs & { spanOptions?: SpanArgs }) =>
        withSpan({ ...spanOptions, ...args }),
    },
  },
};
