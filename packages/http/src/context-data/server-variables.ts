import { type HttpRequest, headerOf } from "../request/messages.js";
import { HIDDEN, toRecord } from "./collections.js";
import type { Item } from "./filters.js";

/**
 * Under another name, or inside one long text, a header would escape the masking rules for its own
 * name. So server variables repeat only these, which hold no secrets.
 */
const REPEATED_HEADER = /^(?:host|user-agent|connection|origin|accept(?:-\w+)?|content-(?:type|length))$/;

/** The CGI variables of a request. `query` and `headers` have been filtered, so what they dropped stays out. */
export function serverVariableItems(
  request: HttpRequest,
  path: string,
  remoteAddress: string | undefined,
  query: readonly Item[],
  headers: readonly Item[],
): Item[] {
  const { socket, httpVersion } = request;
  const repeated = headers.filter(([name]) => REPEATED_HEADER.test(name));
  const renamed = repeated.map(
    ([name, value]): Item => [`HTTP_${name.toUpperCase().replaceAll("-", "_")}`, value],
  );
  const byName = new Map(headers);
  const variables = {
    REQUEST_METHOD: request.method,
    URL: path,
    PATH_INFO: path,
    // Not as text, where a masking rule for a parameter's name would not find it.
    QUERY_STRING: toRecord(query),
    CONTENT_TYPE: byName.get("content-type"),
    CONTENT_LENGTH: byName.get("content-length"),
    SERVER_PROTOCOL: httpVersion && `HTTP/${httpVersion}`,
    SERVER_NAME: hostOf(headers)?.replace(/:\d+$/, ""),
    SERVER_PORT: socket?.localPort?.toString(),
    HTTPS: socket ? ("encrypted" in socket ? "on" : "off") : undefined,
    LOCAL_ADDR: socket?.localAddress,
    REMOTE_ADDR: remoteAddress,
    REMOTE_PORT: socket?.remotePort?.toString(),
    ...(byName.has("authorization") && authentication(headerOf(request, "authorization") ?? "")),
    ALL_HTTP: renamed.map(([name, value]) => `${name}:${value}`).join("\n"),
    ALL_RAW: repeated.map(([name, value]) => `${name}: ${value}`).join("\n"),
  };
  return [...Object.entries(variables).filter(([, value]) => value !== undefined), ...renamed];
}

export function hostOf(headers: readonly Item[]): string | undefined {
  return headers.find(([name]) => name === "host" || name === ":authority")?.[1] as string | undefined;
}

/** Some services take an API key as the user's name, so that is hidden like the password. */
function authentication(authorization: string): Record<string, string | undefined> {
  const scheme = /^(?:Basic|Bearer|Digest|Negotiate|NTLM)(?= )/i.exec(authorization)?.[0];
  return {
    AUTH_TYPE: scheme,
    ...(scheme?.toLowerCase() === "basic" && { AUTH_USER: HIDDEN, AUTH_PASSWORD: HIDDEN }),
  };
}
