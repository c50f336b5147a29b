// One service under measurement. It tells its parent its port, and its CPU time whenever it is asked.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";

const { logging, file, buffered } = JSON.parse(process.argv[2]);

const answer = (response) =>
  response.writeHead(200, { "content-type": "application/json" }).end('{"ok":true}');

// Each logger writes a handler's line and a completion line for each request, and answers with a UUID as its id.
const SERVICES = {
  none: () => ({ handle: (_request, response) => answer(response), close() {} }),

  async hushlog() {
    const { Log, ReadFrom, requestLogging } = await import("hushlog");
    const formatter = "Serilog.Formatting.Compact.CompactJsonFormatter, Serilog.Formatting.Compact";
    const Serilog = {
      Enrich: ["FromLogContext", "WithSensitiveDataMasking"],
      WriteTo: [{ Name: "File", Args: { path: file, formatter, buffered } }],
    };
    writeFileSync("appsettings.json", JSON.stringify({ Serilog }));
    Log.logger = ReadFrom.configuration("appsettings.json").createLogger();
    const logRequest = requestLogging();
    const handle = (request, response) =>
      logRequest(request, response, () => {
        Log.information("Found {@Customer}", customerOf(request));
        answer(response);
      });
    return { handle, close: () => Log.closeAndFlush() };
  },

  // By default pino-http logs every header. Here it logs the fields that we do, which is faster.
  async pino() {
    const { default: pino } = await import("pino");
    const { pinoHttp } = await import("pino-http");
    const destination = pino.destination({ dest: file, sync: true, minLength: buffered ? 2048 : 0 });
    const logRequest = pinoHttp({
      logger: pino({ base: null, redact: ["customer.email"] }, destination),
      quietReqLogger: true,
      wrapSerializers: false,
      serializers: { req: ({ method, url }) => ({ method, url }), res: ({ statusCode }) => ({ statusCode }) },
      genReqId(_request, response) {
        const id = randomUUID();
        response.setHeader("x-request-id", id);
        return id;
      },
    });
    const handle = (request, response) => {
      logRequest(request, response);
      request.log.info({ customer: customerOf(request) }, "Found");
      answer(response);
    };
    return { handle, close: () => destination.flushSync() };
  },
};

let requests = 0;
const customerOf = ({ url }) => ({ id: requests, email: `customer${requests}@example.com`, source: url });

const service = await SERVICES[logging]();
const server = createServer((request, response) => {
  requests++;
  service.handle(request, response);
});
await once(server.listen(0, "127.0.0.1"), "listening");
process.send(server.address().port);
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send({ microseconds: user + system, requests, time: performance.now() });
});
await once(process, "disconnect");
server.close().closeAllConnections();
await service.close();
