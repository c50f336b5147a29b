import { below, type Endpoint, endpointOf, pairsOf } from "../http/endpoint.js";

/** Where telemetry goes, and the key of the resource that takes it. */
export interface Connection {
  readonly endpoint: Endpoint;
  readonly instrumentationKey: string;
  /** What an Entra token is asked for. */
  readonly tokenScope: string;
}

const GLOBAL_ENDPOINT = "https://dc.services.visualstudio.com";
const PUBLIC_AUDIENCE = "https://monitor.azure.com";

/** Undefined when `text` names no instrumentation key, as a placeholder does not. */
export function parseConnectionString(text: string): Connection | undefined {
  const parts = new Map(pairsOf(text, ";")?.map(([key, value]) => [key.toLowerCase(), value]));
  const instrumentationKey = parts.get("instrumentationkey");
  if (!instrumentationKey) return undefined;
  const suffix = parts.get("endpointsuffix")?.replace(/^\./, "");
  const regional = suffix && `https://${[parts.get("location"), "dc", suffix].filter(Boolean).join(".")}`;
  const address = parts.get("ingestionendpoint") || regional || GLOBAL_ENDPOINT;
  const endpoint = endpointOf(address, "The connection string's IngestionEndpoint");
  const audience = (parts.get("aadaudience") || PUBLIC_AUDIENCE).replace(/\/+(?:\.default)?$/, "");
  return { endpoint: below(endpoint, "/v2.1/track"), instrumentationKey, tokenScope: `${audience}/.default` };
}
