// Makes the calls of the case in ./case.json, configured by ./appsettings.json.
import { readFileSync } from "node:fs";
import { Log, LogContext, ReadFrom } from "hushlog";
import { revive, reviveError } from "../support/revive.mjs";

const { calls, now = "2026-03-04T05:06:07.089Z" } = JSON.parse(readFileSync("case.json", "utf8"));
Date.now = () => Date.parse(now);
Log.logger = ReadFrom.configuration("appsettings.json").createLogger();

for (const { source, forContext = {}, push = {}, level, error, template, args } of calls) {
  let logger = source === undefined ? Log : Log.forContext(source);
  for (const [name, value] of Object.entries(forContext))
    logger = logger.forContext(name, revive(value), true);
  const scopes = Object.entries(push).map(([name, value]) =>
    LogContext.pushProperty(name, revive(value), true),
  );
  logger.write(level, ...(error ? [reviveError(error)] : []), template, ...revive(args));
  for (const scope of scopes.reverse()) scope.dispose();
}
await Log.closeAndFlush();
