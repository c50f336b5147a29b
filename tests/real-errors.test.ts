import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { inspect } from "node:util";
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import axios from "axios";
import { execa } from "execa";
import got from "got";
import { toMaximumErrorSize, withSensitiveDataMasking } from "hushlog";
import pg from "pg";
import { DataTypes, Sequelize } from "sequelize";
import { Agent, fetch, interceptors, request } from "undici";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { z } from "zod";
import { recordingLogger } from "./support/logging.js";

const PASSWORD = ["Plum", "Otter", "77x"].join("-");
/** The default budget for members, and room for the stack and JSON's escapes. */
const LONGEST_LINE = 24_000;

/** Logs what `work` throws, and checks what holds for every error: it is brief, and shows no password. */
async function loggedFailure(work) {
  const thrown = await (async () => work())().then(
    () => expect.unreachable("nothing was thrown"),
    (error) => error,
  );
  const { logger, events, lines, parsed } = recordingLogger((setUp) =>
    setUp.enrich(withSensitiveDataMasking()),
  );
  logger.error(thrown, "Failed");
  logger.error("Failed: {@Error}", thrown);
  for (const line of lines) {
    expect(line.length).toBeLessThan(LONGEST_LINE);
    expect(line).not.toContain(PASSWORD);
  }
  return { ...events[0].error, text: parsed[0]["@x"], asProperty: events[1].properties.Error };
}

describe("HTTP clients", () => {
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id, note: "x".repeat(100) }));
  const answer = JSON.stringify({ message: "Plan limit reached", password: PASSWORD, rows });
  const headers = { authorization: `Bearer ${PASSWORD}` };
  const server = createServer((incoming, response) => {
    if (incoming.url === "/reset") return incoming.socket.destroy();
    incoming
      .resume()
      .on("end", () => response.writeHead(403, { "content-type": "application/json" }).end(answer));
  });
  let origin = "";
  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => server.close().closeAllConnections());

  test.each(["json", "arraybuffer"])(
    "axios shows the request, the status and a body read as %s",
    async (responseType) => {
      const { properties, asProperty } = await loggedFailure(() =>
        axios.post(
          "v1/orders",
          { password: PASSWORD, rows },
          { baseURL: origin, headers, responseType, proxy: false },
        ),
      );
      for (const { request, response } of [properties, asProperty]) {
        expect(request).toEqual({ method: "POST", url: `${origin}/v1/orders` });
        expect(response.status).toBe(403);
        expect(JSON.stringify(response.data)).toContain("Plan limit reached");
      }
    },
  );

  test("axios shows the request that got no answer", async () => {
    const { properties } = await loggedFailure(() => axios.get(`${origin}/reset`, { headers, proxy: false }));
    expect(properties).toMatchObject({
      code: "ECONNRESET",
      request: { method: "GET", url: `${origin}/reset` },
    });
  });

  test("got shows the request and the response that it hides", async () => {
    const { type, properties } = await loggedFailure(() =>
      got.post(`${origin}/v1/orders`, { json: { password: PASSWORD }, headers, retry: { limit: 0 } }),
    );
    expect([type, properties.request]).toEqual(["HTTPError", { method: "POST", url: `${origin}/v1/orders` }]);
    expect(properties.response).toMatchObject({
      statusCode: 403,
      body: expect.stringContaining("Plan limit"),
    });
  });

  test("undici shows the status and the body, and its fetch the cause", async () => {
    const dispatcher = new Agent().compose(interceptors.responseError());
    const { properties } = await loggedFailure(() => request(`${origin}/v1/orders`, { dispatcher, headers }));
    expect(properties).toMatchObject({ statusCode: 403, body: { message: "Plan limit reached" } });
    const { cause } = await loggedFailure(() => fetch(`${origin}/reset`, { dispatcher, headers }));
    expect(cause).toMatchObject({ type: "SocketError", properties: { code: "UND_ERR_SOCKET" } });
    await dispatcher.close();
  });
});

describe("databases", () => {
  let url = "";
  beforeAll(async () => {
    const database = await PGlite.create();
    await database.exec("create table users (id int primary key); insert into users values (1)");
    const server = new PGLiteSocketServer({ db: database, host: "127.0.0.1", port: 0, maxConnections: 4 });
    await server.start();
    url = `postgres://postgres:${PASSWORD}@${server.getServerConn()}/postgres`;
    return () => server.stop().then(() => database.close());
  }, 120_000);

  test("pg shows the code, the constraint and the detail", async () => {
    const client = new pg.Client(url);
    await client.connect();
    const { properties } = await loggedFailure(() => client.query("insert into users values (1)"));
    await client.end();
    expect(properties).toMatchObject({
      code: "23505",
      constraint: "users_pkey",
      detail: "Key (id)=(1) already exists.",
    });
  });

  test("Sequelize keeps its name over a borrowed stack, and shows the driver's error", async () => {
    const sequelize = new Sequelize(url, { logging: false, dialectModule: pg, pool: { max: 1 } });
    const columns = { id: { type: DataTypes.INTEGER, primaryKey: true } };
    const User = sequelize.define("user", columns, { timestamps: false });
    const { text, properties } = await loggedFailure(() => User.create({ id: 1 }));
    await sequelize.close();
    expect(text).toMatch(/^SequelizeUniqueConstraintError: Validation error\n {4}at /);
    expect(text).toContain("id must be unique");
    expect(properties.original).toMatchObject({
      code: "23505",
      message: expect.stringContaining("users_pkey"),
    });
  });
});

test("zod shows each issue with its path", async () => {
  const schema = z.object({ age: z.number(), password: z.string().min(20) });
  const { type, properties } = await loggedFailure(() => schema.parse({ age: "9", password: PASSWORD }));
  expect([type, properties.issues.map(({ path }) => path)]).toEqual(["ZodError", [["age"], ["password"]]]);
});

describe("commands", () => {
  const failing = (output) => [
    "-e",
    `process.stdout.write(${output}); console.error("it", "broke"); process.exitCode = 2`,
  ];
  const report = '"type mismatch\\npassword=" + process.env.SECRET + "\\n" + "line\\n".repeat(50)';
  const env = { SECRET: PASSWORD };

  test.each([
    ["execa", () => execa(process.execPath, failing(report), { env })],
    ["execa, as bytes", () => execa(process.execPath, failing(report), { env, encoding: "buffer" })],
    ["execFileSync", () => execFileSync(process.execPath, failing(report), { env, stdio: "pipe" })],
  ])("%s shows the output as masked text", async (_name, run) => {
    const { properties } = await loggedFailure(run);
    expect(properties.stdout).toMatch(/^type mismatch\npassword=\*\*\*MASKED\*\*\*\nline/);
    expect(properties.stderr).toContain("it broke");
  });

  test("output that is not text is left out", async () => {
    const args = failing("Buffer.from([200, 1, 255])");
    const { properties } = await loggedFailure(() => execFileSync(process.execPath, args, { stdio: "pipe" }));
    expect(properties.stdout).toBe("[Buffer: 3 bytes]");
  });
});

test("toError shows no secret of the error, its members or its cause", () => {
  const { logger, events } = recordingLogger((setUp) => setUp.enrich(withSensitiveDataMasking()));
  const cause = new Error(`Cannot reach postgres://app:${PASSWORD}@db/shop`);
  logger.error(Object.assign(new Error(`password=${PASSWORD}`, { cause }), { password: PASSWORD }));
  const shown = inspect(events[0].error.toError(), { showHidden: true });
  expect(shown).toContain("Cannot reach postgres://");
  expect(shown).not.toContain(PASSWORD);
});

test("wherever the budget cuts, no part of a secret shows", () => {
  for (let size = 256; size < 700; size += 3) {
    const { logger, lines } = recordingLogger((setUp) =>
      setUp.destructure(toMaximumErrorSize(size)).enrich(withSensitiveDataMasking()),
    );
    const stdout = Buffer.from("paid with 4111 1111 1111 1111\n".repeat(99));
    const headers = Array.from({ length: 9 }, () => ({ value: PASSWORD, name: "password" }));
    logger.error(Object.assign(new Error("e"), { stack: "", stdout, headers }));
    expect(lines[0]).not.toMatch(/with 4|Plum/);
  }
});
