import { environment, reportOnce } from "@hushlog/logger/internal/runtime";
import type { Warn } from "../shipping/skipped-sink.js";
import { basicLogin, type Endpoint, endpointOf } from "./endpoint.js";
import { loadProxyVariables } from "./proxy-libraries.lazy.cjs";

/** The arguments that choose a proxy. */
export interface ProxyArgs {
  readonly proxy?: string | URL | null | undefined;
  readonly proxyUsername?: string | null | undefined;
  readonly proxyPassword?: string | null | undefined;
  readonly useEnvProxy?: boolean | undefined;
}

/** The proxy for a URL, with its own login among the headers. Undefined for a direct connection. */
export type ProxyChoice = (target: URL) => Endpoint | undefined;

/** For set-up code. A proxy that cannot be used is only warned of, since the setting may be another program's. */
export function proxyChoice(args: ProxyArgs, warn: Warn): ProxyChoice {
  const { proxy, proxyUsername, proxyPassword } = args;
  const login = proxyUsername ? basicLogin(proxyUsername, proxyPassword ?? "") : {};
  const proxyAt = (address: string, complain: (rule: string) => void): Endpoint | undefined => {
    try {
      const { url, headers } = endpointOf(address.replace(/^[\w.-]+:\d+\/?$/, "http://$&"), "", login);
      return { url, headers: headers.authorization ? { "proxy-authorization": headers.authorization } : {} };
    } catch {
      complain("must be a URL that starts with http:// or https://, and is ignored.");
      return undefined;
    }
  };
  const given = String(proxy || "").trim();
  const named = given === "" ? undefined : proxyAt(given, (rule) => warn(`proxy ${rule}`, "proxy"));
  if (named !== undefined || !(args.useEnvProxy ?? environment().NODE_USE_ENV_PROXY === "1"))
    return () => named;
  return (target) => {
    const found = loadProxyVariables().getProxyForUrl(target.href);
    if (found === "") return undefined;
    // The library gives a proxy without a scheme that of the target, where curl and npm take it for HTTP.
    const address = Object.values(environment()).includes(found) ? found : found.replace(/^https/, "http");
    return proxyAt(address, (rule) => reportOnce(`The environment's proxy ${rule}`));
  };
}
