import { hostname, userInfo } from "node:os";
import { threadId } from "node:worker_threads";
import {
  plugin,
  withEnvironmentName,
  withEnvironmentUserName,
  withEnvironmentVariable,
  withMachineName,
  withMemoryUsage,
  withProcessId,
  withProcessName,
  withThreadId,
  withThreadName,
} from "@hushlog/enrichers";
import { expect, onTestFinished, test, vi } from "vitest";
import { recordingLogger } from "../../../tests/support/logging.js";

function propertiesWith(...enrichers) {
  const { logger, events } = recordingLogger((configuration) => configuration.enrich(...enrichers));
  logger.information("Hello");
  return events[0].properties;
}

test("names the machine, user, process and thread, and no thread name where there is none", () => {
  const enrichers = [withMachineName, withEnvironmentUserName, withProcessId, withThreadId, withThreadName];
  expect(propertiesWith(...enrichers.map((create) => create()))).toEqual({
    MachineName: hostname(),
    EnvironmentUserName: userInfo().username,
    ProcessId: process.pid,
    ThreadId: threadId,
  });
});

test.each([
  ["/usr/bin/node", "node"],
  ["C:\\bin\\node.exe", "node.exe"],
  ["api a/b", "api a/b"],
])("the process titled %s is named %s", (title, name) => {
  const original = process.title;
  onTestFinished(() => void Object.assign(process, { title: original }));
  process.title = title;
  expect(propertiesWith(withProcessName())).toEqual({ ProcessName: name });
});

test("the environment's name comes from the first variable that is set", () => {
  const variables = ["DOTNET_ENVIRONMENT", "ASPNETCORE_ENVIRONMENT", "NODE_ENV"];
  for (const variable of variables) vi.stubEnv(variable, variable);
  for (const variable of variables) {
    expect(propertiesWith(withEnvironmentName()).EnvironmentName).toBe(variable);
    vi.stubEnv(variable, "");
  }
  expect(propertiesWith(withEnvironmentName()).EnvironmentName).toBe("Production");
});

test("in configuration, the environment is the one that was chosen there", () => {
  const enricher = plugin.enrichers.WithEnvironmentName.create({}, { environment: "Staging" });
  expect(propertiesWith(enricher)).toEqual({ EnvironmentName: "Staging" });
});

test("a variable is added under its own name or another, and as null when it is unset", () => {
  vi.stubEnv("REGION", "north");
  expect(
    propertiesWith(
      withEnvironmentVariable("REGION"),
      withEnvironmentVariable("REGION", "Area"),
      withEnvironmentVariable({ environmentVariableName: "HUSHLOG_UNSET", propertyName: "Zone" }),
    ),
  ).toEqual({ REGION: "north", Area: "north", Zone: null });
  expect(() => withEnvironmentVariable()).toThrow("needs the name of a variable");
});

test("MemoryUsage is the heap in use at each event", () => {
  const { logger, events } = recordingLogger((configuration) => configuration.enrich(withMemoryUsage()));
  logger.information("Before");
  const held = Array.from({ length: 1000 }, (_, index) => ({ index }));
  logger.information("Holding {Count}", held.length);
  const [before, after] = events.map(({ properties }) => properties.MemoryUsage);
  expect(after).not.toBe(before);
  expect(after / process.memoryUsage().heapUsed).toBeCloseTo(1, 0);
});
