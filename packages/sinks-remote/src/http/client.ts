import type { Agent, ClientRequest, IncomingMessage } from "node:http";
import { ReportableError, realTimers } from "@hushlog/logger/internal/runtime";
import type { Endpoint, HeaderTable } from "./endpoint.js";
import { isSuccess, type Reply } from "./reply.js";

export interface Request {
  /** POST without it. */
  readonly method?: string;
  readonly headers?: HeaderTable;
  readonly body?: string | Buffer;
  readonly gzip?: boolean | undefined;
  readonly signal: AbortSignal;
}

const MOST_REDIRECTS = 9;
const MOST_REPLY_BYTES = 32 * 1024 * 1024;
/** Servers commonly close an idle connection after five seconds, which would race with a request. */
const IDLE_SOCKET_MS = 4000;

/** One sink's connections. None of them keeps the process alive: whoever waits for delivery does that. */
export class HttpClient {
  readonly #timeout: number;
  readonly #agents = new Map<string, Agent>();

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  /** Rejects with a fault that is safe to report. */
  async send(endpoint: Endpoint, request: Request): Promise<Reply> {
    const plain = Buffer.from(request.body ?? "");
    const body = request.gzip ? await gzip(plain) : plain;
    const headers = {
      "user-agent": "hushlog",
      ...endpoint.headers,
      ...request.headers,
      ...(request.gzip && { "content-encoding": "gzip" }),
      "content-length": String(body.length),
    };
    let { url } = endpoint;
    for (let redirects = 0; ; redirects++) {
      const reply = await this.#exchange(url, { ...request, headers, body });
      const next = redirects < MOST_REDIRECTS ? redirectOf(reply, url) : undefined;
      if (next === undefined) return reply;
      url = next;
    }
  }

  /** Rejects if `work` takes longer than a request may. */
  withinTimeout<Result>(work: Promise<Result>, subject: string): Promise<Result> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void =>
        reject(new ReportableError(`${subject} did not answer in ${this.#timeout} ms`));
      // If the app has blocked the event loop, the answer may be waiting: it is read first.
      const timer = realTimers.setTimeout(() => realTimers.setImmediate(giveUp), this.#timeout).unref();
      work.then(resolve, reject).finally(() => realTimers.clearTimeout(timer));
    });
  }

  close(): void {
    for (const agent of this.#agents.values()) agent.destroy();
  }

  async #exchange(url: URL, { method = "POST", headers, body, signal }: Request): Promise<Reply> {
    const transport = process.getBuiltinModule(
      url.protocol === "https:" ? "node:https" : "node:http",
    ) as Transport;
    const agent =
      this.#agents.get(url.protocol) ?? new transport.Agent({ keepAlive: true, timeout: IDLE_SOCKET_MS });
    this.#agents.set(url.protocol, agent);
    const outgoing = transport.request(url.href, { method, headers, agent, signal });
    outgoing.on("socket", (socket) => socket.unref()).end(body);
    try {
      const reply = await this.withinTimeout(replyTo(outgoing), "the server");
      if (!outgoing.writableFinished) outgoing.destroy();
      return reply;
    } catch (fault) {
      outgoing.destroy();
      throw fault instanceof ReportableError ? fault : connectionFault(fault);
    }
  }
}

type Transport = typeof import("node:http");

/** Only within the origin, because the headers, and for some services the body, hold credentials. */
function redirectOf({ status, headers: { location } }: Reply, from: URL): URL | undefined {
  if ((status !== 307 && status !== 308) || !location || !URL.canParse(location, from.href)) return undefined;
  const to = new URL(location, from);
  return to.origin === from.origin ? to : undefined;
}

/** A server that refuses a request may answer, and hang up, before it has read all of it. Its status still counts. */
async function replyTo(outgoing: ClientRequest): Promise<Reply> {
  const incoming = await new Promise<IncomingMessage>((resolve, reject) => {
    outgoing.on("response", resolve).on("error", reject);
  });
  const { statusCode: status = 0, headers } = incoming;
  const body = read(incoming);
  return { status, headers, body: await (isSuccess(status) ? body : body.catch(() => Buffer.alloc(0))) };
}

async function read(incoming: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MOST_REPLY_BYTES) throw new ReportableError("the server's answer is too long");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function connectionFault(fault: unknown): ReportableError {
  const code = String((fault as NodeJS.ErrnoException).code);
  return new ReportableError(`the connection failed${/^[A-Z\d_]+$/.test(code) ? ` (${code})` : ""}`);
}

function gzip(plain: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    process
      .getBuiltinModule("node:zlib")
      .gzip(plain, (fault, packed) => (fault ? reject(fault) : resolve(packed)));
  });
}
