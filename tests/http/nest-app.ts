import "reflect-metadata";
import { All, Controller, Module, Req, Res } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";

/** A NestJS app on Express with one route, `handle(request, response)`. Decorators are applied by hand. */
export function nestApp(handle) {
  class Routes {
    any(request, response) {
      return handle(request, response);
    }
  }
  Req()(Routes.prototype, "any", 0);
  Res({ passthrough: true })(Routes.prototype, "any", 1);
  All("{*path}")(Routes.prototype, "any", Object.getOwnPropertyDescriptor(Routes.prototype, "any"));
  Controller()(Routes);
  class App {}
  Module({ controllers: [Routes] })(App);
  return NestFactory.create(App, { logger: false });
}
