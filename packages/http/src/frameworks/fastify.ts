import type { HttpRequest, HttpResponse, ParsedRequest } from "../request/messages.js";
import { exchangeOf, followRequest } from "../request/node-exchange.js";
import { type RequestLoggingOptions, settingsFrom } from "../request/options.js";

interface FastifyRequest extends ParsedRequest {
  readonly raw: HttpRequest;
}

interface FastifyHooks {
  onRequest(request: FastifyRequest, reply: { raw: HttpResponse }, done: () => void): void;
  onError(request: FastifyRequest, reply: unknown, error: unknown, done: () => void): void;
}

interface FastifyApp {
  addHook<Name extends keyof FastifyHooks>(name: Name, hook: FastifyHooks[Name]): unknown;
}

/** Request logging for Fastify, as a plugin: `app.register(fastifyRequestLogging())`. */
export function fastifyRequestLogging(
  options: RequestLoggingOptions = {},
): (app: object, options: unknown, done: () => void) => void {
  const settings = settingsFrom(options, "fastifyRequestLogging");
  const register = (instance: object, _options: unknown, registered: () => void): void => {
    const app = instance as FastifyApp;
    app.addHook("onRequest", (request, reply, done) => {
      followRequest(settings, request.raw, reply.raw, request).run(done);
    });
    app.addHook("onError", (request, _reply, error, done) => {
      exchangeOf(request.raw)?.setError(error);
      done();
    });
    registered();
  };
  return Object.assign(register, {
    // Without this, Fastify keeps a plugin's hooks to the routes inside that plugin.
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "hushlog",
  });
}
