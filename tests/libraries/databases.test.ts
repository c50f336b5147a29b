import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import knex from "knex";
import { DataTypes, Sequelize } from "sequelize";
import { DataSource } from "typeorm";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { maskedLogger, recipe } from "./recipes.js";

const SECRETS = /Sloe5|Rowan9|ada@/;
const LITERALS = `select '{Id} %s' from users where password = 'Rowan9jetty' and email = 'ada@example.com'`;
const MASKED = `select '{Id} %s' from users where password = '***MASKED***' and email = '***MASKED***'`;

let url = "";
beforeAll(async () => {
  const database = await PGlite.create();
  await database.exec("create table users (id serial primary key, email text, password text)");
  const server = new PGLiteSocketServer({ db: database, host: "127.0.0.1", port: 0, maxConnections: 4 });
  await server.start();
  url = `postgres://postgres:postgres@${server.getServerConn()}/postgres`;
  return () => server.stop().then(() => database.close());
}, 120_000);

const having = (members) => expect.objectContaining(members);

test("Knex logs its statements and warnings, without a secret", async () => {
  const { logger, lines, parsed } = maskedLogger();
  const { knexOptions } = await recipe("knex-options.ts");
  const database = knex({ client: "pg", connection: url, pool: { min: 0, max: 1 }, ...knexOptions(logger) });
  onTestFinished(() => database.destroy());
  await database("users").insert({ email: "ada@example.com", password: "Sloe5wharf" });
  await database.raw(LITERALS);
  await database.schema.createTable("carts", (table) => table.text("note"));
  await database("users").limit("many");
  await database("missing").insert({ note: "Sloe5wharf" }).catch(logger.error);
  expect(parsed).toContainEqual(having({ Sql: expect.stringContaining('insert into "users"') }));
  expect(parsed).toContainEqual(having({ "@l": "Debug", Sql: MASKED }));
  expect(parsed).toContainEqual(having({ "@l": "Warning", Text: expect.stringContaining("limit") }));
  expect(lines.join("")).toContain("create table");
  expect(parsed.at(-1)["@x"]).toContain('"missing" does not exist');
  expect(lines.join("")).not.toMatch(SECRETS);
});

test("Sequelize logs its statements and their times, without a secret", async () => {
  const { logger, lines, parsed } = maskedLogger();
  const { sequelizeOptions } = await recipe("sequelize-options.ts");
  const database = new Sequelize(url, { pool: { max: 1 }, ...sequelizeOptions(logger) });
  onTestFinished(() => database.close());
  const User = database.define(
    "user",
    { email: DataTypes.TEXT, password: DataTypes.TEXT },
    { timestamps: false },
  );
  await User.create({ email: "ada@example.com", password: "Sloe5wharf" });
  await User.bulkCreate([{ email: "ada@example.com", password: "Sloe5wharf" }]);
  await User.findAll({ where: { password: "Sloe5wharf" } });
  await database.query(LITERALS);
  expect(parsed).toHaveLength(4);
  expect(parsed[3]).toMatchObject({
    "@l": "Debug",
    Sql: `Executed (default): ${MASKED}`,
    Elapsed: expect.any(Number),
  });
  expect(lines.join("")).not.toMatch(SECRETS);
});

test("TypeORM logs its statements, slow ones and failures, without a secret", async () => {
  const { logger, lines, parsed } = maskedLogger();
  const { typeOrmLogger } = await recipe("typeorm-logger.ts");
  const options = { type: "postgres", url, poolSize: 1, maxQueryExecutionTime: 1 };
  const database = await new DataSource({ ...options, logger: typeOrmLogger(logger) }).initialize();
  onTestFinished(() => database.destroy());
  await database.query("insert into users (password) values ($1)", ["Sloe5wharf"]);
  await database.query(LITERALS);
  await database.query("select pg_sleep(0.02)");
  await expect(database.query("select * from missing where note = $1", ["Sloe5wharf"])).rejects.toThrow();
  expect(parsed).toContainEqual(having({ "@l": "Debug", Sql: MASKED }));
  expect(parsed).toContainEqual(having({ "@l": "Warning", Sql: "select pg_sleep(0.02)" }));
  expect(parsed.at(-1)).toMatchObject({
    "@l": "Error",
    "@x": expect.stringContaining('"missing" does not exist'),
  });
  expect(lines.join("")).not.toMatch(SECRETS);
});
