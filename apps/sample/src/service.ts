import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Log, ReadFrom, requestLogging } from "hushlog";
import { route } from "./routes.js";

export interface Service {
  readonly url: string;
  /** Lets requests finish, then closes the log. */
  stop(): Promise<void>;
}

const GRACE_PERIOD_MS = 5000;

export async function startService(port: number): Promise<Service> {
  const settings = fileURLToPath(new URL("../appsettings.json", import.meta.url));
  Log.logger = ReadFrom.configuration(settings).createLogger();

  const logRequest = requestLogging({ skipPaths: ["/health"] });
  const server = createServer((request, response) =>
    logRequest(request, response, () => route(request, response)),
  );
  await once(server.listen({ port, host: "127.0.0.1", backlog: 2048 }), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  Log.information("Listening on {Url}", url);

  async function stop(): Promise<void> {
    server.keepAliveTimeout = 1;
    setTimeout(() => server.closeAllConnections(), GRACE_PERIOD_MS).unref();
    await once(server.close(), "close");
    // Requests that were cut off hear of it just after the server does, and have an event to write.
    await sleep(1);
    Log.information("Stopped");
    await Log.closeAndFlush();
  }
  return { url, stop };
}
