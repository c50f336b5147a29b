import { createRequire } from "node:module";
import { join } from "node:path";
import { msSqlServerSink } from "@hushlog/sinks-sql";
import { describe, expect, test, vi } from "vitest";
import { runNode, temporaryApp } from "../../../../tests/support/apps.js";
import { certificateFor } from "../../../../tests/support/certificate.js";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { loggerOn, range } from "../../../../tests/support/servers.js";
import { inspect, load, sinkSettings } from "../../../../tests/support/settings.js";
import { diagnostics, setClock } from "../../../../tests/support/sinks.js";
import { sqlServer } from "../../../../tests/support/sql-server.js";

async function setUp(args, judge) {
  const server = await sqlServer(judge);
  const sink = msSqlServerSink({ connectionString: server.connectionString, tableName: "Logs", ...args });
  return { server, ...loggerOn(sink) };
}

describe("rows", () => {
  test("the default table and row are Serilog's", async () => {
    setClock("2026-03-04T05:06:07.089Z");
    const { server, logger } = await setUp({ autoCreateSqlTable: true });
    logger.warning("{User} bought {@Cart}", "ann", { Items: [1, null], Paid: true });
    await logger.flush();
    expect(server.statements[0]).toContain(
      "CREATE TABLE [dbo].[Logs] ([Id] INT IDENTITY(1,1) NOT NULL, [Message] NVARCHAR(MAX) NULL, [MessageTemplate] NVARCHAR(MAX) NULL, [Level] NVARCHAR(MAX) NULL, [TimeStamp] DATETIME NULL, [Exception] NVARCHAR(MAX) NULL, [Properties] NVARCHAR(MAX) NULL, CONSTRAINT [PK_Logs] PRIMARY KEY CLUSTERED ([Id]));",
    );
    expect(server.rows).toEqual([
      {
        Message: '"ann" bought { Items: [1, null], Paid: True }',
        MessageTemplate: "{User} bought {@Cart}",
        Level: "Warning",
        TimeStamp: "2026-03-04T05:06:07.089",
        Exception: null,
        Properties:
          "<properties><property key='User'>ann</property><property key='Cart'><structure type=''><property key='Items'><sequence><item>1</item><item></item></sequence></property><property key='Paid'>True</property></structure></property></properties>",
      },
    ]);
  });

  test("a logged value or key forges neither SQL nor XML", async () => {
    const { server, logger } = await setUp();
    const text = "'); DROP TABLE Logs; -- @p0 </property>\0";
    logger.forContext("k'><x y='", 1).error(new Error(text), "{Text:l}", text);
    await logger.flush();
    expect(server.statements).toEqual([expect.stringMatching(/^INSERT [^']* VALUES \((?:@p\d,?){6}\)$/)]);
    expect(server.rows[0]).toMatchObject({ Message: text, Exception: expect.stringContaining(text) });
    expect(server.rows[0].Properties).toContain("key='k&apos;&gt;&lt;x y=&apos;'");
    expect(server.rows[0].Properties).toContain("-- @p0 &lt;/property&gt;\\u0000<");
  });

  test("names from configuration are quoted", async () => {
    const { server, logger, log } = await setUp({
      tableName: "a]'b",
      schemaName: "s'",
      autoCreateSqlTable: true,
    });
    log(1);
    await logger.flush();
    expect(server.statements[0]).toContain("IF SCHEMA_ID(N's''') IS NULL EXEC(N'CREATE SCHEMA [s'']');");
    expect(server.statements[0]).toContain("OBJECT_ID(N'[s''].[a]]''b]')");
    expect(server.statements[1]).toMatch(/^INSERT INTO \[s'\]\.\[a\]\]'b\] /);
  });

  test.each([
    ["int", 7, "7"],
    ["int", "***", null],
    ["int", 2 ** 31, null],
    ["tinyint", -1, null],
    ["8", 1.5, null],
    ["bit", true, "True"],
    ["decimal", 1e21, null],
    ["float", 1e21, "1E+21"],
    ["uniqueidentifier", "abc", null],
    ["datetime", new Date("2026-01-02T03:04:05Z"), "2026-01-02T03:04:05.000"],
    ["datetime", new Date("1600-01-02T03:04:05Z"), null],
    ["time", "10:30:00", "10:30:00"],
    ["nvarchar", "", ""],
    ["varchar", "abcd😀😀😀", "abcd..."],
  ])("a column of type %s takes %o as %o", async (dataType, value, stored) => {
    const additionalColumns = [{ columnName: "N", dataType, dataLength: 8 }];
    const { server, logger, log } = await setUp({ columnOptions: { additionalColumns } });
    log(value);
    await logger.flush();
    expect(server.rows[0].N).toBe(stored);
  });

  test("the XML follows its options", async () => {
    const properties = {
      usePropertyKeyAsElementName: true,
      omitElementIfEmpty: true,
      rootElementName: "all",
    };
    const { server, logger } = await setUp({ columnOptions: { properties } });
    logger.information("{Empty} {@Map}", "", new Map([["1 <b>", 2]]));
    await logger.flush();
    expect(server.rows[0].Properties).toBe(
      "<all><Map><dictionary><x1__b_>2</x1__b_></dictionary></Map></all>",
    );
  });
});

describe("delivery", () => {
  test("a batch is lowered to what one statement may bind", async () => {
    const { server, logger, log, stats } = await setUp({ batchPostingLimit: 5000 });
    log(...range(700));
    await logger.flush();
    expect(server.rows.map((row) => row.Message)).toEqual(range(700).map((n) => `Event ${n}`));
    expect([server.statements.length, server.logins.length, stats().written]).toEqual([3, 1, 700]);
  });

  test("a row that the server refuses fails alone, and the server's text is not repeated", async () => {
    const said = diagnostics();
    const judge = (rows) => (rows.some((row) => row.Message === "Event 5") ? 2628 : undefined);
    const { logger, log, stats } = await setUp({}, judge);
    log(...range(9));
    await logger.flush();
    expect(stats()).toMatchObject({ written: 8, failed: 1 });
    expect(said.join()).toContain("error 2628");
    expect(said.join()).not.toContain("Event");
  });

  test.each(["reset", "hang", 208, 1205])("after %s the batch is sent again", async (fault) => {
    const faults = [fault];
    const { server, logger, log } = await setUp({ requestTimeout: 1500 }, () => faults.shift());
    log(1, 2);
    await logger.flush();
    expect(server.rows).toHaveLength(2);
  });

  test("a failed login is named, and the disk buffer keeps the events for the next start", async () => {
    const said = diagnostics();
    const server = await sqlServer();
    const args = { tableName: "Logs", bufferBaseFilename: join(temporaryFolder(), "buffer") };
    const wrong = loggerOn(
      msSqlServerSink({ ...args, connectionString: `${server.connectionString};UID=stranger` }),
    );
    wrong.log(1, 2);
    await vi.waitFor(() => expect(said.join()).toContain("18456: the login failed"), 20_000);
    await wrong.logger.close({ timeout: 0 });
    await loggerOn(msSqlServerSink({ ...args, connectionString: server.connectionString })).logger.flush();
    expect(server.rows).toHaveLength(2);
  });

  test("without Encrypt=False, a server that has no TLS gets no login", async () => {
    const said = diagnostics();
    const server = await sqlServer();
    const connectionString = server.connectionString.replace(";Encrypt=False", "");
    loggerOn(msSqlServerSink({ connectionString, tableName: "Logs" })).log(1);
    await vi.waitFor(() => expect(said.join()).toContain("has no TLS"), 20_000);
    expect(server.logins).toEqual([]);
  });

  test("the login and the rows go over TLS, and only to a server that is trusted", async () => {
    const said = diagnostics();
    const server = await sqlServer(undefined, certificateFor("127.0.0.1"));
    const connectionString = server.connectionString.replace(
      "Encrypt=False",
      "HostNameInCertificate=db.test",
    );
    loggerOn(msSqlServerSink({ connectionString, tableName: "Logs" })).log(1);
    await vi.waitFor(() => expect(said.join()).toContain("SELF_SIGNED"), 20_000);
    expect(server.logins).toEqual([]);
    const trusting = server.connectionString.replace("Encrypt=False", "TrustServerCertificate=True");
    const { logger, log } = loggerOn(msSqlServerSink({ connectionString: trusting, tableName: "Logs" }));
    log(2);
    await logger.flush();
    expect(server.rows).toMatchObject([{ Message: "Event 2" }]);
  });

  test("an app that never closes its logger delivers, and ends", async () => {
    const { connectionString, rows } = await sqlServer();
    const cwd = temporaryApp({
      "appsettings.json": sinkSettings("MSSqlServer", { connectionString, tableName: "Logs" }),
      "app.js":
        'import { ReadFrom } from "hushlog"; ReadFrom.configuration().createLogger().information("m");',
    });
    expect(await runNode(["app.js"], { cwd })).toMatchObject({ code: 0, stderr: "" });
    expect(rows).toHaveLength(1);
  });
});

describe("configuration", () => {
  test("Serilog's sections and a named connection string are read in any letter case", async () => {
    setClock("2026-03-04T05:06:07.089Z");
    const server = await sqlServer();
    const { logger, said } = load({
      ConnectionStrings: { Logs: `${server.connectionString};Password="a;""b"` },
      ...sinkSettings("MSSQLServer", {
        connectionString: "Logs",
        sinkOptionsSection: {
          TableName: "Events",
          schemaName: "log",
          autoCreateSqlTable: "true",
          batchPeriod: "0.00:00:30",
        },
        columnOptionsSection: {
          addStandardColumns: ["LogEvent"],
          removeStandardColumns: ["messagetemplate", "Properties", "Exception"],
          additionalColumns: [
            { ColumnName: "OrderId", PropertyName: "Order.Id", DataType: 8, NonClusteredIndex: true },
          ],
          level: { columnName: "Severity", storeAsEnum: true },
          timeStamp: { dataType: "datetimeoffset", convertToUtc: true },
          id: { dataType: "bigint" },
        },
      }),
    });
    logger.error("{@Order} {Sum:0.0}", { Id: 4 }, 2);
    await logger.flush();
    expect({ said, login: server.logins[0] }).toEqual({
      said: [],
      login: { user: "app", password: 'a;"b', database: "Shop", app: "hushlog" },
    });
    expect(server.statements[0]).toMatch(
      /\[Id\] BIGINT IDENTITY.*\[Severity\] TINYINT.*ON \[log\]\.\[Events\] \(\[OrderId\] ASC\)/s,
    );
    expect(server.rows).toEqual([
      {
        Message: "{ Id: 4 } 2.0",
        Severity: "4",
        TimeStamp: "2026-03-04T05:06:07.089+00:00",
        OrderId: "4",
        LogEvent:
          '{"TimeStamp":"2026-03-04T05:06:07.0890000+00:00","Severity":"Error","Message":"{ Id: 4 } 2.0","Properties":{"Order":{"Id":4},"Sum":2},"Renderings":{"Sum":[{"Format":"0.0","Rendering":"2.0"}]}}',
      },
    ]);
  });

  const login = "Server=127.0.0.1;User Id=a;Password=hunter2";
  test.each([
    [{ connectionString: "Server=.;Trusted_Connection=True" }, "Windows' own login"],
    [{ connectionString: "Data Source=(localdb)\\MSSQLLocalDB" }, "LocalDB"],
    [{ connectionString: `${login};Authentication=Active Directory Interactive` }, "Authentication must be"],
    [{ connectionString: `${login};'` }, "at character 45"],
    [{ connectionString: "Absent" }, "ConnectionStrings"],
    [{ tableName: null }, "tableName"],
    [{ batchPostingLimit: "many" }, "batchPostingLimit"],
    [{ logEventFormatter: "Shop.Formatter, Shop" }, "Shop.Formatter"],
    [{ columnOptionsSection: { additionalColumns: [{ ColumnName: "A", DataType: "image" }] } }, "dataType"],
    [{ columnOptionsSection: { additionalColumns: [{ ColumnName: "Level" }] } }, "Two columns"],
  ])("%j is skipped with a warning", (args, cause) => {
    const { errors, warnings } = inspect(
      sinkSettings("MSSqlServer", { connectionString: login, tableName: "Logs", ...args }),
    );
    expect({ errors, warnings }).toEqual({ errors: [], warnings: [expect.stringContaining(cause)] });
    expect(warnings[0]).toContain("It is skipped.");
    expect(warnings[0]).not.toContain("hunter2");
  });

  test("a bundled app gives the driver itself", async () => {
    const { server, logger, log } = await setUp({ driver: createRequire(import.meta.url)("tedious") });
    log(1);
    await logger.flush();
    expect(server.rows).toHaveLength(1);
    expect(() => msSqlServerSink({ connectionString: login, tableName: "a", driver: {} })).toThrow(
      'module "tedious"',
    );
  });
});
