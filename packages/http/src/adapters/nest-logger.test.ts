import { Module, Logger as NestsLogger } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { nestLogger, withSensitiveDataMasking } from "hushlog";
import { expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

async function startNest(configure) {
  const recording = recordingLogger(configure);
  class App {}
  Module({})(App);
  const app = await NestFactory.createApplicationContext(App, { logger: nestLogger(recording.logger) });
  onTestFinished(() => app.close());
  return { ...recording, startUp: recording.parsed.splice(0) };
}

test("Nest's context is the source, which overrides match", async () => {
  const { startUp, parsed } = await startNest((configuration) => configuration.override("Quiet", "Fatal"));
  expect(startUp).toContainEqual(expect.objectContaining({ SourceContext: "NestFactory" }));
  const methods = ["verbose", "debug", "log", "warn", "error", "fatal"];
  for (const method of methods) new NestsLogger("Routes")[method]("Mapped {/orders, GET}");
  new NestsLogger("Quiet").error("Left out");
  expect(parsed).toMatchObject(
    methods.map(() => ({ "@mt": "Mapped {{/orders, GET}}", SourceContext: "Routes" })),
  );
  expect(parsed.map((event) => event["@l"])).toEqual([
    "Verbose",
    "Debug",
    undefined,
    "Warning",
    "Error",
    "Fatal",
  ]);
});

test("an error, or only its stack, becomes the event's error", async () => {
  const { parsed } = await startNest();
  const error = new TypeError("lost");
  new NestsLogger("Orders").error("Failed", error.stack);
  new NestsLogger("Orders").error("Failed", error);
  new NestsLogger("Orders").error(error);
  new NestsLogger().error("Failed", error.stack);
  expect(parsed.map((event) => [event["@mt"], event["@x"], event.SourceContext])).toEqual([
    ["Failed", error.stack, "Orders"],
    ["Failed", error.stack, "Orders"],
    ["lost", error.stack, "Orders"],
    ["Failed", error.stack, undefined],
  ]);
});

test("messages and objects are masked", async () => {
  const { parsed } = await startNest((configuration) => configuration.enrich(withSensitiveDataMasking()));
  new NestsLogger("Users").log("Welcome ada@example.com", { name: "ada", password: "classified" });
  expect(parsed).toMatchObject([{ Arg1: { name: "ada" } }]);
  expect(JSON.stringify(parsed)).not.toMatch(/classified|ada@/);
});
