// One service under measurement. It tells its parent its port, and its CPU time whenever it is asked.
import { once } from "node:events";
import { createServer } from "node:http";
import { LOGGING } from "./logging.mjs";

const settings = JSON.parse(process.argv[2]);
const logging = await LOGGING[settings.logging](settings);

let requests = 0;

function handle(request) {
  requests++;
  logging.found(request, { id: requests, email: `customer${requests}@example.com`, source: request.url });
  return { ok: true };
}

const FRAMEWORKS = {
  "node:http"() {
    const logRequest = logging.middleware();
    return createServer((request, response) =>
      logRequest(request, response, () => {
        handle(request);
        response.writeHead(200, { "content-type": "application/json" }).end('{"ok":true}');
      }),
    );
  },

  async express() {
    const app = (await import("express")).default().use(logging.middleware());
    return createServer(app.get("/orders/:id", (request, response) => response.json(handle(request))));
  },

  async fastify() {
    const app = logging.fastify((await import("fastify")).default);
    await app.get("/orders/:id", handle).ready();
    return app.server;
  },
};

if (!Object.hasOwn(FRAMEWORKS, settings.framework))
  throw new Error(`--framework is one of ${Object.keys(FRAMEWORKS).join(", ")}.`);
const server = await FRAMEWORKS[settings.framework]();
await once(server.listen(0, "127.0.0.1"), "listening");
process.send(server.address().port);
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send({ microseconds: user + system, requests, time: performance.now() });
});
await once(process, "disconnect");
server.close().closeAllConnections();
await logging.close();
