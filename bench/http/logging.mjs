// Each logger writes a handler's line and a completion line for each request.
import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";

export const LOGGING = {
  none: () => ({
    middleware: () => (_request, _response, next) => next(),
    fastify: (create) => create(),
    found() {},
    close() {},
  }),

  async hushlog({ file, buffered }) {
    const { fastifyRequestLogging, Log, ReadFrom, requestLogging } = await import("hushlog");
    const formatter = "Serilog.Formatting.Compact.CompactJsonFormatter, Serilog.Formatting.Compact";
    const Serilog = {
      Enrich: ["FromLogContext", "WithSensitiveDataMasking"],
      WriteTo: [{ Name: "File", Args: { path: file, formatter, buffered } }],
    };
    writeFileSync("appsettings.json", JSON.stringify({ Serilog }));
    Log.logger = ReadFrom.configuration("appsettings.json").createLogger();
    return {
      middleware: requestLogging,
      fastify: (create) => create().register(fastifyRequestLogging()),
      found: (_request, customer) => Log.information("Found {@Customer}", customer),
      close: () => Log.closeAndFlush(),
    };
  },

  async pino({ file, buffered }) {
    const { default: pino } = await import("pino");
    const { pinoHttp } = await import("pino-http");
    const destination = pino.destination({ dest: file, sync: true, minLength: buffered ? 2048 : 0 });
    const logger = pino({ base: null, redact: ["customer.email"] }, destination);
    return {
      // By default pino-http logs every header. Here it logs the fields that we do, which is faster, and
      // answers with a UUID as we do.
      middleware: () =>
        pinoHttp({
          logger,
          quietReqLogger: true,
          wrapSerializers: false,
          serializers: {
            req: ({ method, url }) => ({ method, url }),
            res: ({ statusCode }) => ({ statusCode }),
          },
          genReqId(_request, response) {
            const id = randomUUID();
            response.setHeader("x-request-id", id);
            return id;
          },
        }),
      fastify: (create) => create({ loggerInstance: logger }),
      found: (request, customer) => request.log.info({ customer }, "Found"),
      close: () => destination.flushSync(),
    };
  },
};
