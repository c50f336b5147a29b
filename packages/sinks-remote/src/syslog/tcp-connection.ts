import type { Socket } from "node:net";
import type { ConnectionOptions } from "node:tls";
import { ReportableError, realTimers } from "@hushlog/logger/internal/runtime";
import { type Connection, connectionFault } from "@hushlog/logger/internal/shipping";

const SHORTEST_TLS_WAIT_MS = 100;
const KEEP_ALIVE_MS = 60_000;

/** A stream to a syslog server, which never answers: a message is written once the system has taken it. */
export class TcpConnection implements Connection {
  readonly opened: Promise<void>;
  readonly #socket: Socket;
  #fault: ReportableError | undefined;

  constructor(host: string, port: number, tls: ConnectionOptions | undefined) {
    const net = process.getBuiltinModule("node:net");
    const socket = tls
      ? process
          .getBuiltinModule("node:tls")
          .connect({ host, port, ...(!net.isIP(host) && { servername: host }), ...tls })
      : net.connect({ host, port });
    // Without reading, the server's closing would go unseen.
    this.#socket = socket.unref().setKeepAlive(true, KEEP_ALIVE_MS).resume();
    const start = performance.now();
    this.opened = new Promise((resolve, reject) => {
      const lose = (fault: ReportableError): void => {
        this.#fault ??= fault;
        reject(this.#fault);
      };
      const onClosed = (): void => lose(new ReportableError("the server closed the connection"));
      socket
        .on("error", (fault) => lose(connectionFault(fault)))
        .on("end", onClosed)
        .on("close", onClosed);
      if (tls === undefined) socket.on("connect", resolve);
      // With TLS 1.3 a server refuses the client's certificate after the handshake, and drops what came meanwhile.
      socket.on("secureConnect", () => {
        const wait = Math.max(SHORTEST_TLS_WAIT_MS, Math.min(performance.now() - start, 1000));
        realTimers.setTimeout(() => realTimers.setImmediate(resolve), wait).unref();
      });
    });
  }

  get isLost(): boolean {
    return this.#fault !== undefined;
  }

  send(frames: readonly string[]): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#socket.write(frames.join(""), (fault) =>
        fault || this.#fault ? reject(this.#fault ?? connectionFault(fault)) : resolve(),
      );
    });
  }

  end(): Promise<unknown> {
    return new Promise((resolve) => this.#socket.end().on("close", resolve));
  }

  destroy(): void {
    this.#socket.destroy();
  }
}
