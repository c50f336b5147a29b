import { join } from "node:path";
import { inspectConfiguration } from "@hushlog/settings-config/internal";
import { plugin, ReadFrom, SelfLog } from "hushlog";
import { onTestFinished, vi } from "vitest";
import { temporaryFolder } from "./folders.js";

/** A plugin with the sink `Probe`, which keeps its events, and what it was made from. */
export function probe(args = { type: "object" }) {
  const made = [];
  const events = [];
  const create = (values, context) => {
    const sink = {
      args: values,
      context,
      closed: 0,
      emit: (event) => events.push(event),
      close: () => sink.closed++,
    };
    made.push(sink);
    return sink;
  };
  return { made, events, plugin: { sinks: { Probe: { args, create } } } };
}

export function setVariables(variables = {}) {
  const unset = { NODE_ENV: undefined, DOTNET_ENVIRONMENT: undefined, ASPNETCORE_ENVIRONMENT: undefined };
  for (const [name, value] of Object.entries({ ...unset, ...variables })) vi.stubEnv(name, value);
}

function setUp(settings, { files, env }) {
  setVariables(env);
  const folder = temporaryFolder({ "appsettings.json": settings, ...files });
  return { folder, path: join(folder, "appsettings.json") };
}

/** A logger from an `appsettings.json` that holds `settings`, with a probe and whatever is said on stderr. */
export function load(settings, { files, env, args, plugins = [], extend = (same) => same, ...options } = {}) {
  const { folder, path } = setUp(settings, { files, env });
  const { plugin: probePlugin, ...recorded } = probe(args);
  const said = [];
  SelfLog.enable((line) => said.push(line));
  onTestFinished(SelfLog.disable);
  const logger = extend(
    ReadFrom.configuration(path, { ...options, plugins: [probePlugin, ...plugins] }),
  ).createLogger();
  onTestFinished(() => logger.close());
  return { logger, folder, path, said, ...recorded };
}

/** Like `load`, but opens nothing. Each problem is one line, without the temporary folder's name. */
export function inspect(settings, { files, env, args, plugins = [], ...options } = {}) {
  const { folder, path } = setUp(settings, { files, env });
  const inspection = inspectConfiguration({ plugin }, path, {
    ...options,
    plugins: [probe(args).plugin, ...plugins],
  });
  const line = (problem) =>
    `${problem.place} ${problem.path}: ${problem.message}`.replaceAll(join(folder, "/"), "");
  return { ...inspection, errors: inspection.errors.map(line), warnings: inspection.warnings.map(line) };
}

export const sinkSettings = (Name, Args, more = {}) => ({ Serilog: { WriteTo: [{ Name, Args }], ...more } });

/** The levels that pass `logger`, by their first letters. */
export const enabledLevels = (logger) =>
  ["Verbose", "Debug", "Information", "Warning", "Error", "Fatal"]
    .filter((level) => logger.isEnabled(level))
    .map((level) => level[0])
    .join("");
