import type { HttpRequest, HttpResponse, ParsedRequest } from "../request/messages.js";
import { followRequest } from "../request/node-exchange.js";
import { type RequestLoggingOptions, settingsFrom } from "../request/options.js";
import { furtherServersOf, type Server, watchRefusals } from "./fastify-refusals.js";
import { watchNest } from "./nest-exceptions.js";

interface FastifyRequest extends ParsedRequest {
  readonly raw: HttpRequest;
}

interface FastifyHooks {
  onRequest(request: FastifyRequest, reply: { raw: HttpResponse }, done: () => void): void;
  onError(request: FastifyRequest, reply: { raw: HttpResponse }, error: unknown, done: () => void): void;
  onListen(done: () => void): void;
}

interface FastifyApp {
  readonly server: Server;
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
      watchNest();
      followRequest(settings, request.raw, reply.raw, request).run(done);
    });
    app.addHook("onError", (request, reply, error, done) => {
      // A hook before ours may be the one that threw.
      followRequest(settings, request.raw, reply.raw, request).setError(error);
      done();
    });
    // Inside another plugin, whose instance only inherits the server, we follow that plugin's routes alone.
    if (Object.hasOwn(app, "server")) {
      watchRefusals(app.server, settings);
      app.addHook("onListen", (done) => {
        for (const server of furtherServersOf(app)) watchRefusals(server, settings);
        done();
      });
    }
    registered();
  };
  return Object.assign(register, {
    // Without this, Fastify keeps a plugin's hooks to the routes inside that plugin.
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "hushlog",
  });
}
