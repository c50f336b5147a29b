import type { ArgumentSchema, Plugin } from "@hushlog/logger";
import { argsSchema, levelSchema } from "@hushlog/logger/internal/plugins";
import { withHttpContextData } from "./context-data/http-context-data.js";
import {
  IP_VERSION_PREFERENCES,
  LONGEST_HEADER,
  type RequestHeaderArgs,
  withClientAgent,
  withClientIp,
  withCorrelationId,
  withCorrelationIdHeader,
  withRequestHeader,
} from "./enrichers/client-info.js";
import { CORRELATION_ID_HEADER, LONGEST_ID } from "./request/identifiers.js";

const FILTER: ArgumentSchema = argsSchema(
  {
    name: { type: "string", description: "The item's name, in any case. Empty drops the whole collection." },
    replaceWith: { type: ["string", "null"], description: "The text to log instead. Empty drops the item." },
    nameIsRegex: { type: "boolean", default: false, description: "Reads name as a regular expression." },
  },
  "name",
);

const filtersOf = (items: string): ArgumentSchema => ({
  type: "array",
  items: FILTER,
  description: `Replaces or drops ${items}.`,
});

const FILTER_SETTINGS: ArgumentSchema = argsSchema({
  queryFilters: filtersOf("query parameters"),
  formFilters: filtersOf("form fields"),
  cookieFilters: filtersOf("cookies"),
  headerFilters: filtersOf("request headers"),
  serverVarFilters: filtersOf("server variables"),
  appendFullStackTrace: {
    type: "boolean",
    default: false,
    description: "With an error, adds the stack of the log call to ExceptionDetail.",
  },
  dataIncludePattern: {
    type: "string",
    format: "regex",
    description: "The error's members whose names match become CustomData.",
  },
});

/** The names that this package adds to configuration. */
export const plugin: Plugin = {
  enrichers: {
    WithHttpContextData: {
      description: "Inside a request, adds HttpContext: query, form, cookies, headers and server variables.",
      args: {
        ...argsSchema({
          minimumLogLevel: { ...levelSchema("Events below it are left alone."), default: "Error" },
          filterSettings: { ...FILTER_SETTINGS, aliases: ["settings"], description: "What to leave out." },
          includeExceptionInfo: {
            type: "boolean",
            default: false,
            description: "Repeats the event's error in the data.",
          },
        }),
        strict: true,
      },
      create: withHttpContextData,
    },
    WithClientIp: {
      description: "Inside a request, adds the client's address.",
      args: argsSchema({
        headerName: {
          type: "string",
          description: "A header that your proxy sets; its last address is used.",
        },
        ipVersionPreference: {
          type: "string",
          enum: IP_VERSION_PREFERENCES,
          default: "None",
          description: "Ipv4Only and Ipv6Only leave out an address of the other version.",
        },
        ipAddressPropertyName: { type: "string", default: "ClientIp", description: "The property's name." },
      }),
      create: withClientIp,
    },
    WithCorrelationId: {
      description: "Inside a request, adds CorrelationId from a header.",
      args: argsSchema({
        headerName: { type: "string", default: CORRELATION_ID_HEADER, description: "The header to read." },
        addValueIfHeaderAbsence: {
          type: "boolean",
          default: false,
          description: "Uses the request's id when the header is absent or malformed.",
        },
        maxLength: {
          type: "integer",
          minimum: 1,
          default: LONGEST_ID,
          description: "A longer id is malformed.",
        },
      }),
      create: withCorrelationId,
    },
    WithCorrelationIdHeader: {
      description: "Inside a request, adds CorrelationId from a header, or else the request's id.",
      args: argsSchema({
        headerKey: { type: "string", default: CORRELATION_ID_HEADER, description: "The header to read." },
      }),
      create: withCorrelationIdHeader,
    },
    WithClientAgent: {
      description: "Inside a request, adds ClientAgent, its User-Agent header.",
      create: withClientAgent,
    },
    WithRequestHeader: {
      description: "Inside a request, adds one of its headers.",
      args: argsSchema(
        {
          headerName: { type: "string", description: "The header to read." },
          propertyName: {
            type: "string",
            description: "The property's name; else the header's, without dashes.",
          },
          maxLength: {
            type: "integer",
            minimum: 2,
            default: LONGEST_HEADER,
            description: "A longer value is cut.",
          },
        },
        "headerName",
      ),
      create: (args: RequestHeaderArgs) => withRequestHeader(args),
    },
  },
};
