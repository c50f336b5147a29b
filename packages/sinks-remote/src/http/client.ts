import { describeFault, ReportableError, realTimers, utf8Of } from "@hushlog/logger/internal/runtime";
import { gzip } from "./connections.js";
import { type Endpoint, type HeaderTable, headersOf } from "./endpoint.js";
import type { Connections, Outgoing } from "./exchange.js";
import type { Reply } from "./reply.js";
import type { RequestSigner } from "./signer.js";

export interface Request {
  /** POST without it. */
  readonly method?: string;
  readonly headers?: HeaderTable;
  readonly body?: string | Uint8Array;
  readonly gzip?: boolean | undefined;
  /** Whether another origin is the same service, and may be given the credentials. */
  readonly mayRedirect?: (from: URL, to: URL) => boolean;
  readonly signal: AbortSignal;
}

const MOST_REDIRECTS = 9;

/** One sink's requests: compressed, signed, redirected and limited in time. */
export class HttpClient {
  constructor(
    private readonly connections: Connections,
    private readonly timeout: number,
    private readonly signer?: RequestSigner | undefined,
  ) {}

  /** Resolves to the reply and the URL that gave it. Rejects with a fault that is safe to report. */
  async send(endpoint: Endpoint, request: Request): Promise<Reply & { readonly url: URL }> {
    const { method = "POST", body: given = "", signal, mayRedirect } = request;
    const plain = typeof given === "string" ? utf8Of(given) : given;
    const body = request.gzip ? await gzip(plain) : plain;
    const headers = {
      "user-agent": "hushlog",
      ...endpoint.headers,
      ...request.headers,
      ...(request.gzip && { "content-encoding": "gzip" }),
    };
    let { url } = endpoint;
    for (let redirects = 0; ; redirects++) {
      const reply = await this.#exchange(await this.#signed({ method, url, headers, body }), signal);
      const next = redirects < MOST_REDIRECTS ? redirectOf(reply, url) : undefined;
      // The headers, and for some services the body, hold credentials.
      if (next === undefined || (next.origin !== url.origin && !mayRedirect?.(url, next)))
        return { ...reply, url };
      url = next;
    }
  }

  /** Rejects if `work` takes longer than a request may. */
  withinTimeout<Result>(work: Promise<Result>, subject: string): Promise<Result> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void =>
        reject(new ReportableError(`${subject} did not answer in ${this.timeout} ms`));
      // If the app has blocked the event loop, the answer may be waiting: it is read first.
      const timer = realTimers.setTimeout(() => realTimers.setImmediate(giveUp), this.timeout).unref();
      work.then(resolve, reject).finally(() => realTimers.clearTimeout(timer));
    });
  }

  close(): void {
    this.connections.close();
  }

  async #signed(request: Outgoing): Promise<Outgoing> {
    const { signer } = this;
    if (signer === undefined) return request;
    const sign = async (): Promise<HeaderTable> => {
      try {
        const added = await signer.sign({
          ...request,
          url: new URL(request.url),
          headers: { ...request.headers },
        });
        return headersOf(Object.entries(added), "A signature");
      } catch (fault) {
        throw new ReportableError(`the signer failed: ${describeFault(fault)}`);
      }
    };
    return {
      ...request,
      headers: { ...request.headers, ...(await this.withinTimeout(sign(), "the signer")) },
    };
  }

  async #exchange(request: Outgoing, signal: AbortSignal): Promise<Reply> {
    signal.throwIfAborted();
    const exchange = new AbortController();
    const abort = (): void => exchange.abort();
    signal.addEventListener("abort", abort);
    try {
      return await this.withinTimeout(this.connections.exchange(request, exchange.signal), "the server");
    } catch (fault) {
      abort();
      throw fault instanceof ReportableError ? fault : connectionFault(fault);
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }
}

function redirectOf({ status, headers: { location } }: Reply, from: URL): URL | undefined {
  const isFollowed = (status === 307 || status === 308) && location && URL.canParse(location, from.href);
  return isFollowed ? new URL(location, from) : undefined;
}

function connectionFault(fault: unknown): ReportableError {
  const code = String((fault as NodeJS.ErrnoException).code);
  return new ReportableError(`the connection failed${/^[A-Z\d_]+$/.test(code) ? ` (${code})` : ""}`);
}
