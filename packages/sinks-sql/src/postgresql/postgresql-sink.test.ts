// What needs no server. tests/backends/postgresql.test.ts has the rest.
import { postgreSqlSink } from "@hushlog/sinks-sql";
import { expect, test } from "vitest";
import { inspect, sinkSettings } from "../../../../tests/support/settings.js";
import { clientSettingsOf } from "./client-settings.js";

const login = "Host=127.0.0.1;Username=app;Password=hunter2";
const settings = (args) =>
  sinkSettings("PostgreSQL", { connectionString: login, tableName: "logs", ...args });

test.each([
  [{ connectionString: "Password=hunter2" }, "no Host"],
  [{ connectionString: `${login};Port=x` }, "port must be"],
  [{ connectionString: `${login};Host=a,b` }, "several hosts"],
  [{ connectionString: `${login};SSL Mode=Sometimes` }, "SSL Mode must be"],
  [{ connectionString: `${login};Root Certificate=absent.pem` }, "Root Certificate cannot be read"],
  [{ connectionString: `${login};Integrated Security=true` }, "only .NET has"],
  [{ connectionString: "postgres://app:hunter2@127.0.0.1:port/a" }, "not a valid URL"],
  [{ tableName: " " }, "tableName"],
  [{ loggerColumnOptions: { a: "Colour" } }, "kind of column"],
  [{ loggerColumnOptions: { id: "IdAutoIncrement" } }, "No column is left"],
  [{ loggerPropertyColumnOptions: { a: { DbType: "Polygon" } } }, "dbType"],
  [{ requestTimeout: "00:00:00" }, "requestTimeout"],
])("%j is an error in code, and skips the sink in a file", (args, cause) => {
  const { errors, warnings } = inspect(settings(args));
  expect({ errors, warnings }).toEqual({ errors: [], warnings: [expect.stringContaining(cause)] });
  expect(warnings[0]).toContain("It is skipped.");
  expect(warnings[0]).not.toContain("hunter2");
  if (args.loggerPropertyColumnOptions === undefined)
    expect(() => postgreSqlSink({ connectionString: login, tableName: "logs", ...args })).toThrow(cause);
});

test("a column writer of the app's own skips the sink", () => {
  const { warnings } = inspect({ ...settings(), Columns: { tenant: "TenantColumnWriter" } });
  expect(warnings).toEqual([expect.stringMatching(/"tenant".*only \.NET has\. It is skipped/)]);
});

test("Serilog's other arguments load, and only retentionTime gets a word", () => {
  const args = {
    useCopy: false,
    schemaName: null,
    period: "0.00:00:30",
    batchSizeLimit: 50,
    retentionTime: "7.00:00:00",
  };
  expect(inspect({ ...settings(args), Columns: { width: 80 } })).toMatchObject({
    errors: [],
    warnings: [expect.stringContaining("no row is deleted")],
    hasSink: true,
  });
});

test("a named connection string may come from a variable", () => {
  const env = { ConnectionStrings__Logs: login };
  expect(inspect(settings({ connectionString: "Logs" }), { env })).toMatchObject({
    warnings: [],
    hasSink: true,
  });
});

test("no part of a URL's password is taken for the address that diagnostics show", () => {
  const urls = ["postgres://app:4321/x@127.0.0.1/a", "postgres://app:pw@127.0.0.1:5433/a"];
  expect(urls.map((url) => clientSettingsOf(url).address)).toEqual(["", "127.0.0.1:5433"]);
});
