import { readFileSync } from "node:fs";
import { ConnectionString, portOf } from "../connecting/connection-string.js";

/** How `pg` connects. */
export interface ClientSettings {
  /** Printed in diagnostics. */
  readonly address: string;
  readonly config: object;
  /** TLS is tried first, and left out if the server has none. */
  readonly mayBePlain: boolean;
}

const SSL_MODES = ["Disable", "Allow", "Prefer", "Require", "VerifyCA", "VerifyFull"] as const;

/** For set-up code: from a URL, which `pg` reads itself, or from Npgsql's keys. */
export function clientSettingsOf(connectionString: string): ClientSettings {
  if (/^\s*postgres(?:ql)?:\/\//i.test(connectionString)) {
    const url = connectionString.trim();
    // `pg` also takes a login without a host.
    const parsable = [url, url.replace("@/", "@localhost/")].find((each) => URL.canParse(each));
    if (parsable === undefined) throw new SyntaxError("connectionString is not a valid URL.");
    const { host, pathname, search, hash } = new URL(parsable);
    // After a password with a bare `/`, `?` or `#`, what reads as the host is part of the login.
    const address = (pathname + search + hash).includes("@") ? "" : host;
    return { address, config: { connectionString: url }, mayBePlain: false };
  }
  const keys = new ConnectionString(connectionString);
  const server = keys.text("Host", "Server");
  if (server === undefined) throw new RangeError("connectionString has no Host.");
  if (server.includes(",")) throw new RangeError("connectionString has several hosts, and pg takes one.");
  if (keys.isOn("Integrated Security"))
    throw new RangeError("connectionString asks for Integrated Security, which only .NET has.");
  const [, host = server, ownPort] =
    /^([^:]+):(\d+)$/.exec(server) ?? /^\[(.+)\](?::(\d+))?$/.exec(server) ?? [];
  const port = portOf(ownPort ?? keys.text("Port") ?? "5432");
  const mode = keys.choice(SSL_MODES, "SSL Mode") ?? "Prefer";
  const searchPath = keys.text("Search Path")?.replace(/[\s\\]/g, "\\$&");
  const config = {
    host,
    port,
    database: keys.text("Database", "DB"),
    user: keys.text("Username", "User ID", "User", "UID"),
    password: keys.text("Password", "PWD", "PSW"),
    application_name: keys.text("Application Name"),
    options: [keys.text("Options"), searchPath && `-c search_path=${searchPath}`].filter(Boolean).join(" "),
    ssl: mode !== "Disable" && tlsOf(keys, mode, host),
  };
  return { address: `${host}:${port}`, config, mayBePlain: mode === "Allow" || mode === "Prefer" };
}

/** As in Npgsql, only the two `Verify` modes check the server's certificate. */
function tlsOf(keys: ConnectionString, mode: string, host: string): object {
  const file = (key: string): Buffer | undefined => {
    const path = keys.text(key);
    try {
      return path === undefined ? undefined : readFileSync(path);
    } catch (cause) {
      throw new Error(`connectionString: the file of ${key} cannot be read (${Object(cause).code}).`);
    }
  };
  const [certificate, key] = [file("SSL Certificate"), file("SSL Key")];
  return {
    host,
    ca: file("Root Certificate"),
    ...(key ? { cert: certificate, key } : { pfx: certificate }),
    passphrase: keys.text("SSL Password"),
    rejectUnauthorized: mode.startsWith("Verify"),
    ...(mode === "VerifyCA" && { checkServerIdentity: () => undefined }),
  };
}
