import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { certificateFor } from "../support/certificate.js";

const DEBIAN = "/usr/lib/postgresql";
export const PASSWORD = "pass;word";

/** Debian keeps the server's programs off the path. */
function program(name) {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  return versions.map((version) => join(DEBIAN, version, "bin", name)).find(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function user() {
  if (process.getuid() !== 0) return {};
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
  return { uid, gid };
}

/** A running server of its own on loopback. `stop` and `start` make an outage; `start(true)` offers TLS. */
export async function postgreSql() {
  const home = mkdtempSync(join(tmpdir(), "hushlog-postgresql-"));
  const owner = user();
  const { key, cert } = certificateFor("127.0.0.1");
  const files = { password: PASSWORD, "key.pem": key, "cert.pem": cert };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(home, name), text, { mode: 0o600 });
  if (owner.uid)
    for (const name of ["", ...Object.keys(files)]) chownSync(join(home, name), owner.uid, owner.gid);
  const run = (name, ...args) =>
    promisify(execFile)(program(name), ["-D", "data", ...args], { cwd: home, ...owner });

  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const url = `postgres://app:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/postgres`;
  const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c ssl_cert_file=../cert.pem -c ssl_key_file=../key.pem`;
  const server = {
    url,
    connectionString: `Host=127.0.0.1;Port=${port};Database=postgres;User ID=app;Password="${PASSWORD}"`,
    certificate: join(home, "cert.pem"),
    start: (hasTls = false) => run("pg_ctl", "start", "-w", "-l", "log", "-o", `${options} -c ssl=${hasTls}`),
    stop: (mode = "fast") => run("pg_ctl", "stop", "-w", "-m", mode),
    async query(text) {
      const client = new pg.Client(url);
      await client.connect();
      return (await client.query(text).finally(() => client.end())).rows;
    },
    async dispose() {
      await server.stop("immediate").catch(() => {});
      rmSync(home, { recursive: true, force: true });
    },
  };
  try {
    await run(
      "initdb",
      "-U",
      "app",
      "--pwfile=password",
      "-A",
      "scram-sha-256",
      "-E",
      "UTF8",
      "--no-locale",
      "-N",
    );
    await server.start();
  } catch (cause) {
    await server.dispose();
    throw new Error("PostgreSQL could not be started. Is it installed, with initdb and pg_ctl?", { cause });
  }
  return server;
}
