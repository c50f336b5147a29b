import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { promisify } from "node:util";
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import axios from "axios";
import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { buildSchema, graphql } from "graphql";
import {
  CompactJsonFormatter,
  MessageTemplateTextFormatter,
  requestLogging,
  withSensitiveDataMasking,
} from "hushlog";
import Joi from "joi";
import knex from "knex";
import pg from "pg";
import { DataTypes, Sequelize } from "sequelize";
import { DataSource, EntitySchema } from "typeorm";
import { afterAll, describe, expect, test } from "vitest";
import { z } from "zod";
import { temporaryFolder } from "./support/folders.js";
import { recordingLogger } from "./support/logging.js";

const FORMATTERS = [new CompactJsonFormatter(), new MessageTemplateTextFormatter("{Message:lj} {Exception}")];
const CONSTRAINT = "members_age_check";

const database = await PGlite.create();
await database.exec(
  "create table members (id serial primary key, name text, password text, age int check (age > 0))",
);
const socket = new PGLiteSocketServer({ db: database, host: "127.0.0.1", port: 0, maxConnections: 8 });
await socket.start();
const port = Number(socket.getServerConn().split(":")[1]);
const connection = { host: "127.0.0.1", port, user: "postgres", username: "postgres", database: "postgres" };

const server = createServer((request, response) => {
  if (request.url === "/refuse") response.writeHead(422).end("No minors");
  else server.emit("sign-up", request, response);
});
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${server.address().port}`;

afterAll(async () => {
  server.closeAllConnections();
  server.close();
  await socket.stop();
  await database.close();
});

async function withClient(work) {
  const client = new pg.Client(connection);
  await client.connect();
  await work(client).finally(() => client.end());
}

async function withSequelize(password, form) {
  const sequelize = new Sequelize({ ...connection, dialect: "postgres", logging: false });
  const columns = {
    name: DataTypes.TEXT,
    password: { type: DataTypes.TEXT, ...password },
    age: DataTypes.INTEGER,
  };
  await sequelize
    .define("member", columns, { timestamps: false })
    .create(form)
    .finally(() => sequelize.close());
}

/** By library: the cause that the log must show, and a sign-up that fails. */
const SIGN_UPS = {
  pg: [
    CONSTRAINT,
    (form) =>
      withClient((client) =>
        client.query("insert into members (name, password, age) values ($1, $2, $3)", Object.values(form)),
      ),
  ],
  Sequelize: [CONSTRAINT, (form) => withSequelize({}, form)],
  "Sequelize's validation": [
    "Validation len on password",
    (form) => withSequelize({ validate: { len: [40] } }, form),
  ],
  TypeORM: [
    CONSTRAINT,
    async (form) => {
      const columns = {
        id: { type: "int", primary: true, generated: true },
        name: { type: "text" },
        password: { type: "text" },
        age: { type: "int" },
      };
      const entities = [new EntitySchema({ name: "members", columns })];
      const source = await new DataSource({
        ...connection,
        type: "postgres",
        driver: pg,
        entities,
      }).initialize();
      await source
        .getRepository("members")
        .insert(form)
        .finally(() => source.destroy());
    },
  ],
  Drizzle: [
    CONSTRAINT,
    (form) => {
      const members = pgTable("members", { name: text(), password: text(), age: integer() });
      return withClient(async (client) => await drizzle(client).insert(members).values(form));
    },
  ],
  Knex: [
    CONSTRAINT,
    (form) => {
      const builder = knex({ client: "pg", connection: { ...connection }, pool: { min: 0, max: 1 } });
      return builder("members")
        .insert(form)
        .finally(() => builder.destroy());
    },
  ],
  Joi: [
    "fails to match the required pattern",
    (form) =>
      Joi.object({ password: Joi.string().pattern(/^\d+$/) })
        .unknown()
        .validateAsync(form),
  ],
  "Joi's assert": [
    "must be greater than or equal to 18",
    async (form) => Joi.assert(form, Joi.object({ age: Joi.number().min(18) }).unknown()),
  ],
  zod: [
    "too_small",
    (form) => z.object({ password: z.string().min(40) }).parseAsync(form, { reportInput: true }),
  ],
  graphql: [
    "Int cannot represent",
    async (form) => {
      const schema = buildSchema(
        "input Form { name: String, password: Int, age: Int } type Query { up(form: Form): Int }",
      );
      const source = "query ($form: Form) { up(form: $form) }";
      throw (await graphql({ schema, source, variableValues: { form } })).errors[0];
    },
  ],
  axios: [
    "No minors",
    (form) =>
      axios.post(`${origin}/refuse`, form, {
        proxy: false,
        auth: { username: form.name, password: form.password },
      }),
  ],
  "axios with a form": [
    "No minors",
    (form) => axios.post(`${origin}/refuse`, new URLSearchParams(form), { proxy: false }),
  ],
  spawn: [
    "ENOENT",
    // No program is on this path.
    (form) =>
      once(spawn("sshpass", ["-p", form.password, "ssh"], { env: { PATH: temporaryFolder() } }), "exit"),
  ],
  execFile: [
    "Command failed",
    (form) =>
      promisify(execFile)(process.execPath, ["-e", "process.exit(3)", "--", "--password", form.password]),
  ],
};

describe.each(Object.entries(SIGN_UPS))("a sign-up that fails in %s", (_library, [cause, signUp]) => {
  async function logged(form, isInRequest) {
    const { logger, events } = recordingLogger((configuration) =>
      configuration.enrich(withSensitiveDataMasking()),
    );
    const attempt = (body) => signUp(body).catch((error) => logger.error(error, "Sign-up failed"));
    if (isInRequest) {
      const logRequest = requestLogging({ logger });
      server.once("sign-up", (request, response) =>
        logRequest(request, response, async () => {
          request.body = JSON.parse(Buffer.concat(await request.toArray()));
          await attempt(request.body);
          response.end();
        }),
      );
      await (await fetch(`${origin}/sign-up`, { method: "POST", body: JSON.stringify(form) })).text();
    } else await attempt(form);
    return FORMATTERS.map((formatter) => events.map((event) => formatter.format(event)).join(""));
  }

  test.each([
    ["outside a request", "Quince-7-Wharf", false],
    ["outside a request, with punctuation in it", "Quince,o'7(Wharf)", false],
    ["inside a request", `Quince, "7" (Wharf)`, true],
  ])("shows its cause and not the password %s", async (_where, password, isInRequest) => {
    for (const output of await logged({ name: "kit", password, age: -1 }, isInRequest)) {
      expect(output).toContain(cause);
      expect(output).not.toMatch(/Quince|Wharf/);
    }
  });
});
