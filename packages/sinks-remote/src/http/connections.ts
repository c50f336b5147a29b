import type { Agent, ClientRequest, IncomingMessage } from "node:http";
import type { RequestOptions } from "node:https";
import { ReportableError } from "@hushlog/logger/internal/runtime";
import type { Warn } from "../shipping/skipped-sink.js";
import { type TlsSettings, tlsSettingsOf } from "./certificates.js";
import type { Endpoint } from "./endpoint.js";
import { bodyOf, type Connections, type NetworkArgs, type Outgoing } from "./exchange.js";
import { type ProxyChoice, proxyChoice } from "./proxy-choice.js";
import { loadTunnelAgent } from "./proxy-libraries.lazy.cjs";
import { isSuccess, type Reply } from "./reply.js";

/** Servers commonly close an idle connection after five seconds, which would race with a request. */
const POOL = { keepAlive: true, timeout: 4000 };
const PROXY_LOGIN_NEEDED = 407;

/** The way to one origin. */
interface Route {
  open(request: Outgoing, signal: AbortSignal): ClientRequest;
  close(): void;
}

/** For set-up code: reads the certificates, and opens nothing. */
export function connectionsFor(args: NetworkArgs, warn: Warn): Connections {
  return new NodeConnections(proxyChoice(args, warn), tlsSettingsOf(args));
}

export function gzip(plain: Uint8Array): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    process
      .getBuiltinModule("node:zlib")
      .gzip(plain, (fault, packed) => (fault ? reject(fault) : resolve(packed)));
  });
}

/** None of these keeps the process alive: whoever waits for delivery does that. */
class NodeConnections implements Connections {
  readonly #routes = new Map<string, Route>();

  constructor(
    private readonly proxyFor: ProxyChoice,
    private readonly tls: TlsSettings,
  ) {}

  async exchange(request: Outgoing, signal: AbortSignal): Promise<Reply> {
    const { origin } = request.url;
    const route = this.#routes.get(origin) ?? this.#routeTo(request.url);
    this.#routes.set(origin, route);
    // A tunnel that is still being dug belongs to no request, so only closing its route ends it.
    const leave = (): void => {
      this.#routes.delete(origin);
      route.close();
    };
    signal.addEventListener("abort", leave);
    const headers = { ...request.headers, "content-length": String(request.body.length) };
    const outgoing = route.open({ ...request, headers }, signal);
    outgoing.on("socket", (socket) => socket.unref()).end(request.body);
    try {
      const reply = await replyTo(outgoing);
      if (!outgoing.writableFinished) outgoing.destroy();
      return reply;
    } catch (fault) {
      outgoing.destroy();
      throw fault;
    } finally {
      signal.removeEventListener("abort", leave);
    }
  }

  close(): void {
    for (const route of this.#routes.values()) route.close();
    this.#routes.clear();
  }

  #routeTo(target: URL): Route {
    const proxy = this.proxyFor(target);
    if (proxy === undefined) return directRoute(target, this.tls);
    return (target.protocol === "https:" ? tunnelledRoute : forwardedRoute)(target, proxy, this.tls);
  }
}

function transportOf({ protocol }: URL): typeof import("node:https") {
  return process.getBuiltinModule((protocol === "https:" ? "node:https" : "node:http") as "node:https");
}

function directRoute(target: URL, options: RequestOptions, agent?: Agent): Route {
  const transport = transportOf(target);
  const pool = agent ?? new transport.Agent(POOL);
  return {
    open: ({ method, url, headers }, signal) =>
      transport.request(url.href, { ...options, method, headers, agent: pool, signal }),
    close: () => pool.destroy(),
  };
}

/** Plain HTTP needs no tunnel: the proxy is sent the request, with the whole URL as its path. */
function forwardedRoute({ host }: URL, proxy: Endpoint, { ca }: TlsSettings): Route {
  const transport = transportOf(proxy.url);
  // No connection is kept: tinyproxy, for one, closes each after its reply without saying so.
  const agent = new transport.Agent({ ...trustIn(proxy.url, ca), servername: nameOf(proxy.url) });
  return {
    open: ({ method, url, headers }, signal) =>
      transport.request(proxy.url.origin, {
        method,
        path: url.href,
        headers: { host, ...headers, ...proxy.headers },
        agent,
        signal,
      }),
    close: () => agent.destroy(),
  };
}

function tunnelledRoute(target: URL, proxy: Endpoint, tls: TlsSettings): Route {
  const digging = new AbortController();
  const options = { ...POOL, ...trustIn(proxy.url, tls.ca), headers: proxy.headers, signal: digging.signal };
  const agent = new (loadTunnelAgent())(proxy.url, options);
  // The library forgets the pool's time-out. Newer Nodes reuse no connection whose check is a request's own.
  Object.assign(agent.options, { timeout: POOL.timeout }, trustIn(target, tls.ca));
  const { open, close } = directRoute(target, tls, agent);
  return {
    open,
    close() {
      close();
      digging.abort();
    },
  };
}

/** Beyond a proxy, Node would check the certificate of a server that has only an IP address against another name. */
function trustIn(server: URL, ca: TlsSettings["ca"]): Pick<RequestOptions, "ca" | "checkServerIdentity"> {
  const host = server.hostname.replace(/^\[|\]$/g, "");
  return {
    ca,
    checkServerIdentity: (_, certificate) =>
      process.getBuiltinModule("node:tls").checkServerIdentity(host, certificate),
  };
}

/** TLS names no IP address. */
const nameOf = ({ hostname }: URL): string => (/^\[|^[\d.]+$/.test(hostname) ? "" : hostname);

/** What a proxy refuses says nothing about the events, so it is a fault of the connection, and they wait. */
async function replyTo(outgoing: ClientRequest): Promise<Reply> {
  const refusal = (status: number): Error => new ReportableError(`the proxy answered ${status}`);
  const incoming = await new Promise<IncomingMessage>((resolve, reject) => {
    outgoing.on("response", resolve).on("error", reject);
    outgoing.on("proxyConnect", ({ statusCode }) => statusCode === 200 || reject(refusal(statusCode)));
  });
  const { statusCode: status = 0, headers } = incoming;
  if (status === PROXY_LOGIN_NEEDED) throw refusal(status);
  return { status, headers, body: await bodyOf(incoming, isSuccess(status)) };
}
