import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runNode } from "../../../../tests/support/apps.js";
import { repositoryRoot, temporaryFolder } from "../../../../tests/support/folders.js";

test("without their drivers both sinks are skipped, each with a line on what to install", async () => {
  const Args = { connectionString: "Server=127.0.0.1;User ID=app;Password=hunter2", tableName: "Logs" };
  const cwd = temporaryFolder({
    "appsettings.json": {
      Serilog: { WriteTo: [{ Name: "MSSqlServer", Args }, { Name: "PostgreSQL", Args }, "Console"] },
    },
    "app.cjs": 'require("./hushlog").ReadFrom.configuration().createLogger().information("started");',
  });
  // A link would lead to this checkout's drivers.
  for (const name of ["dist", "package.json"]) {
    const filter = (path) => !/dist[/\\](?:modules|types)$/.test(path);
    cpSync(join(repositoryRoot, name), join(cwd, "hushlog", name), { recursive: true, filter });
  }
  const { code, stdout, stderr } = await runNode(["app.cjs"], { cwd });
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining("started") });
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringMatching(/"MSSqlServer".*npm install tedious\. It is skipped\.$/),
    expect.stringMatching(/"PostgreSQL".*npm install pg\. It is skipped\.$/),
  ]);
});
