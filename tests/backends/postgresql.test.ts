// The PostgreSQL sink against a real server.
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { postgreSqlSink } from "hushlog";
import pg from "pg";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { outcomeOf, startNode, temporaryApp } from "../support/apps.js";
import { loggerOn, range } from "../support/servers.js";
import { load, sinkSettings } from "../support/settings.js";
import { diagnostics } from "../support/sinks.js";
import { postgreSql } from "./postgresql-server.js";

let server: Awaited<ReturnType<typeof postgreSql>>;
beforeAll(async () => {
  server = await postgreSql();
});
afterAll(() => server?.dispose());

const open = (tableName, args) =>
  loggerOn(
    postgreSqlSink({
      connectionString: server.connectionString,
      tableName,
      needAutoCreateTable: true,
      ...args,
    }),
  );
const countOf = async (table) => Number((await server.query(`SELECT count(*) FROM ${table}`))[0].count);
const eventually = (check) => vi.waitFor(check, { timeout: 40_000, interval: 100 });

test("100,000 events from 4 processes arrive across a restart, masked, with none lost", async () => {
  const card = ["4111", "1111", "1111", "1111"].join("");
  const args = { connectionString: server.connectionString, tableName: "load", needAutoCreateTable: true };
  const cwd = temporaryApp({
    "appsettings.json": sinkSettings(
      "PostgreSQL",
      { ...args, period: "00:00:00.1", bufferBaseFilename: "buffer/events" },
      { Enrich: ["WithSensitiveDataMasking"] },
    ),
    "app.js": `
      import { once } from "node:events";
      import { ReadFrom } from "hushlog";
      const logger = ReadFrom.configuration().createLogger();
      const log = (from, to) => {
        for (let n = from; n < to; n++) logger.information("Paid {Id} by {Card}", process.argv[2] + n, "${card}");
      };
      log(0, 20_000);
      await once(process.stdin, "data");
      log(20_000, 25_000);
      console.log("logged during the outage");
      await logger.close({ timeout: 50_000 });
      console.log(JSON.stringify(logger.stats()[0]));`,
  });
  const apps = [..."abcd"].map((name) => startNode(["app.js", name], { cwd }));
  const outcomes = Promise.all(apps.map(outcomeOf));
  await eventually(async () => expect(await countOf("load")).toBeGreaterThan(0));
  await server.stop();
  await Promise.all(apps.map((app) => once(app.stdin.end("go") && app.stdout, "data")));
  await server.start();

  for (const { code, stdout, stderr } of await outcomes) {
    expect({ code, stats: JSON.parse(stdout.split("\n")[1]) }, stderr).toMatchObject({
      code: 0,
      stats: { written: 25_000, queued: 0, dropped: 0, failed: 0 },
    });
  }
  const [found] = await server.query(`SELECT count(DISTINCT log_event->'Properties'->>'Id')::int AS events,
    count(*)::int AS rows, count(*) FILTER (WHERE load::text LIKE '%${card}%')::int AS leaks FROM load`);
  expect(found).toMatchObject({ events: 100_000, leaks: 0 });
  // A process repeats a batch only if the restart swallowed the answer to its COMMIT.
  expect(found.rows).toBeLessThanOrEqual(104_000);
  expect(readdirSync(join(cwd, "buffer"))).toEqual([]);
}, 100_000);

test("the default table is that of Serilog.Sinks.PostgreSQL", async () => {
  const { logger } = open("Plain", { connectionString: server.url });
  logger.warning(new Error("boom"), "Hello {Name}", "ann");
  await logger.close();
  expect(await server.query("SELECT * FROM plain")).toEqual([
    {
      message: 'Hello "ann"',
      message_template: "Hello {Name}",
      level: 3,
      timestamp: expect.any(Date),
      exception: expect.stringMatching(/^Error: boom\n/),
      log_event: expect.objectContaining({ Level: "Warning", Properties: { Name: "ann" } }),
    },
  ]);
});

test("it shares the table that Serilog.Sinks.Postgresql.Alternative made", async () => {
  await server.query(`CREATE TABLE "Shared" ("Message" varchar(6), "MessageTemplate" text, "Level" integer,
    "Timestamp" timestamptz, "Exception" text, "LogEvent" jsonb)`);
  const { logger, log } = open("Shared");
  log(1);
  await logger.flush();
  expect(await server.query('SELECT * FROM "Shared"')).toMatchObject([{ Message: "Event ", Level: 2 }]);
});

test("no logged text forges SQL, or is refused", async () => {
  const awkward = [
    "'); DROP TABLE texts; --",
    '"}],[{"',
    "$1 $$ \\",
    "a\0b",
    "\ud800",
    "\\u0000",
    "\\\0",
    "😀",
  ];
  const texts = [...awkward, ...fc.sample(fc.string({ unit: "binary" }), 300)];
  const loggerColumnOptions = {
    id: "IdAutoIncrement",
    message: "RenderedMessage",
    event: "LogEvent",
    all: "Properties",
  };
  const { logger, stats } = open("texts", { loggerColumnOptions });
  for (const text of texts) logger.information("{Text:l}{@Keyed}", text, { [`k${text}`]: 1 });
  await logger.flush();
  expect(stats()).toMatchObject({ written: texts.length, failed: 0 });
  const stored = await server.query(`SELECT "all"->>'Text' AS text FROM texts ORDER BY id`);
  expect(stored.map(({ text }) => text)).toEqual(
    texts.map((text) => text.toWellFormed().replaceAll("\0", "\ufffd")),
  );
});

test("columns from a file take their types, and a value that does not fit is null", async () => {
  const { logger, said } = load({
    ConnectionStrings: { Logs: server.connectionString },
    ...sinkSettings("PostgreSQL", {
      connectionString: "Logs",
      tableName: 'Ty"ped',
      schemaName: "Audit",
      needAutoCreateTable: true,
      needAutoCreateSchema: true,
      loggerColumnOptions: { Id: { Name: "IdAutoIncrement" }, Level: "LevelAsText" },
      loggerPropertyColumnOptions: Object.fromEntries(
        ["Integer", "Double", "Boolean", "Jsonb", "TimestampTz", "Uuid", "Inet"].map((DbType) => [
          DbType,
          { Name: "N", DbType },
        ]),
      ),
    }),
  });
  const [time, uuid] = [new Date("2026-01-02T03:04:05.006Z"), "123e4567-e89b-12d3-a456-426614174000"];
  for (const value of [7, "***", true, time, uuid, "127.0.0.1", 1e300]) logger.information("{N}", value);
  await logger.flush();
  expect(said).toEqual([]);
  expect(await server.query('SELECT * FROM "Audit"."Ty""ped" ORDER BY "Id"')).toMatchObject([
    { Level: "Information", Integer: 7, Double: 7, Jsonb: 7, Boolean: null },
    { Integer: null, Double: null, Jsonb: "***", TimestampTz: null, Uuid: null, Inet: null },
    { Boolean: true },
    { TimestampTz: time },
    { Uuid: uuid },
    { Inet: "127.0.0.1" },
    { Integer: null, Double: 1e300 },
  ]);
});

test("the Columns section of Serilog.Sinks.PostgreSQL.Configuration is read", async () => {
  const args = {
    connectionString: server.connectionString,
    tableName: "Sectioned",
    needAutoCreateTable: true,
  };
  const { logger } = load({
    ...sinkSettings("PostgreSQL", args),
    Columns: {
      Text: "RenderedMessageColumnWriter",
      level: { Name: "LevelColumnWriter", Args: { renderAsText: true, dbType: "Varchar" } },
      who: { Name: "SinglePropertyColumnWriter", Args: { propertyName: "Name", writeMethod: "Raw" } },
    },
  });
  logger.error("Hi {Name}", "ann");
  await logger.flush();
  expect(await server.query("SELECT * FROM sectioned")).toEqual([
    { text: 'Hi "ann"', level: "Error", who: "ann" },
  ]);
});

test("a row that breaks a constraint fails alone, and is not quoted", async () => {
  const said = diagnostics();
  await server.query(`CREATE TABLE strict (text text CHECK (text <> 'Event 5'))`);
  const { logger, log, stats } = open("strict", { loggerColumnOptions: { text: "RenderedMessage" } });
  log(...range(20));
  await logger.flush();
  expect([stats().written, stats().failed, await countOf("strict")]).toEqual([19, 1, 19]);
  expect(said.join()).toContain("SQLSTATE 23514");
  expect(said.join()).not.toContain("Event 5");
});

test.each([
  ["a missing table", "SELECT 1", "CREATE TABLE late1 (text text)", "table does not exist", "late1"],
  [
    "a missing column",
    "CREATE TABLE late2 (a int)",
    "ALTER TABLE late2 ADD text text",
    'no column "text"',
    "late2",
  ],
  [
    "a missing partition",
    "CREATE TABLE late3 (text text) PARTITION BY LIST (text)",
    "CREATE TABLE rest PARTITION OF late3 DEFAULT",
    "23514",
    "late3",
  ],
])("events wait for %s", async (_name, before, repair, reason, table) => {
  const said = diagnostics();
  await server.query(before);
  const { logger, log } = open(table, {
    needAutoCreateTable: false,
    loggerColumnOptions: { text: "Message" },
  });
  log(1, 2);
  await eventually(() => expect(said.join()).toContain(reason));
  await server.query(repair);
  await logger.flush();
  expect(await countOf(table)).toBe(2);
});

test("a batch that times out behind a lock is stored once", async () => {
  const said = diagnostics();
  await server.query("CREATE TABLE locked (text text)");
  const holder = new pg.Client(server.url);
  await holder.connect();
  await holder.query("BEGIN; LOCK TABLE locked");
  const { logger, log } = open("locked", { requestTimeout: 1500, loggerColumnOptions: { text: "Message" } });
  log(1);
  await eventually(() => expect(said.join()).toContain("did not answer"));
  await holder.end();
  await logger.flush();
  expect(await countOf("locked")).toBe(1);
});

async function complaintAbout(keys) {
  const said = diagnostics();
  const { logger, log } = open("never", { connectionString: `${server.connectionString};${keys}` });
  log(1);
  await eventually(() => expect(said.join()).toContain("could not deliver"));
  await logger.close({ timeout: 0 });
  return said.join();
}

test("a wrong password is named, and never shown", async () => {
  const complaint = await complaintAbout("Password=hunter2");
  expect(complaint).toContain("the password is wrong");
  expect(complaint).not.toContain("hunter2");
});

test("SSL Mode is obeyed, and an app that never closes its logger still ends", async () => {
  expect(await complaintAbout("SSL Mode=Require")).toContain("the server has no TLS");
  await server.stop();
  await server.start(true);
  expect(await complaintAbout("SSL Mode=VerifyFull")).toContain("SELF_SIGNED");
  await server.query(`CREATE FUNCTION is_secure() RETURNS boolean LANGUAGE sql AS
    'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()';
    CREATE TABLE secure (text text, secure boolean DEFAULT is_secure())`);
  const WriteTo = ["", "SslMode=Disable", `SSL Mode=VerifyFull;Root Certificate=${server.certificate}`].map(
    (keys) => ({
      Name: "PostgreSQL",
      Args: {
        connectionString: `${server.connectionString};${keys}`,
        tableName: "secure",
        loggerColumnOptions: { text: "Message" },
      },
    }),
  );
  const cwd = temporaryApp({
    "appsettings.json": { Serilog: { WriteTo } },
    "app.js": 'import { ReadFrom } from "hushlog"; ReadFrom.configuration().createLogger().information("m");',
  });
  expect(await outcomeOf(startNode(["app.js"], { cwd }))).toMatchObject({ code: 0, stderr: "" });
  expect((await server.query("SELECT secure FROM secure ORDER BY 1")).map((row) => row.secure)).toEqual([
    false,
    true,
    true,
  ]);
});
