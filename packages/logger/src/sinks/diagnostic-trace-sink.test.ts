import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { expect, onTestFinished, test } from "vitest";
import { loggerFor } from "../../../../tests/support/sinks.js";
import { diagnosticTraceSink } from "../index.js";

test.each([
  [undefined, "hushlog"],
  [{ channel: "app.logs" }, "app.logs"],
])("with %o, publishes each event on %s", (options, name) => {
  const messages = [];
  const listener = (event) => messages.push(event.renderMessage());
  subscribe(name, listener);
  onTestFinished(() => void unsubscribe(name, listener));
  loggerFor(diagnosticTraceSink(options)).information("Got {N}", 1);
  expect(messages).toEqual(["Got 1"]);
});
