import type { Socket } from "node:dgram";
import { realTimers } from "@hushlog/logger/internal/runtime";
import { type Connection, connectionFault } from "@hushlog/logger/internal/shipping";

/** A server's system holds only some hundred datagrams, so there is a pause after this many. */
const BURST = 32;
/** The name is looked up again after this long, since no fault need tell that the server has moved. */
const LIFETIME_MS = 60_000;

/** A connected socket, so that the system tells when nothing listens at the other end. */
export class UdpConnection implements Connection {
  readonly opened: Promise<void>;
  readonly #start = performance.now();
  #socket: Socket | undefined;
  #fault: unknown;
  #isDestroyed = false;

  constructor(host: string, port: number) {
    this.opened = this.#open(host, port).catch((fault) => {
      throw connectionFault(fault);
    });
  }

  /** A refusal that came late is kept for the next batch to report. */
  get isLost(): boolean {
    return this.#fault === undefined && performance.now() - this.#start > LIFETIME_MS;
  }

  async send(messages: readonly string[]): Promise<void> {
    for (const [index, message] of messages.entries()) {
      if (this.#fault !== undefined || this.#isDestroyed) break;
      const fault = await new Promise((resolve) => this.#socket?.send(message, resolve));
      this.#fault ??= fault ?? undefined;
      if (index % BURST === BURST - 1 || index === messages.length - 1) await pause();
    }
    if (this.#fault !== undefined) throw connectionFault(this.#fault);
  }

  async end(): Promise<void> {}

  destroy(): void {
    this.#isDestroyed = true;
    this.#socket?.close();
    this.#socket = undefined;
  }

  async #open(host: string, port: number): Promise<void> {
    const found = await process.getBuiltinModule("node:dns").promises.lookup(host, { all: true });
    if (this.#isDestroyed) return;
    // UDP cannot try one address after another, and more servers listen on IPv4.
    const { address, family } = found.find((each) => each.family === 4) ?? found[0];
    const socket = process.getBuiltinModule("node:dgram").createSocket(family === 6 ? "udp6" : "udp4");
    this.#socket = socket.unref();
    await new Promise<void>((resolve, reject) => {
      socket.on("error", (fault) => {
        this.#fault ??= fault;
        reject(fault);
      });
      socket.on("connect", resolve).connect(port, address);
    });
  }
}

/** It ends after the sockets have been read. */
function pause(): Promise<unknown> {
  return new Promise((resolve) => realTimers.setTimeout(() => realTimers.setImmediate(resolve), 1).unref());
}
