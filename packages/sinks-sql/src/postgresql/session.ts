import type { Socket } from "node:net";
import { ReportableError } from "@hushlog/logger/internal/runtime";
import { connectionFault } from "@hushlog/logger/internal/shipping";
import type { Outcome } from "@hushlog/logger/internal/sinks";
import type { Session } from "../sql-sink.js";
import type { ClientSettings } from "./client-settings.js";
import { prepareInsert, type Query, type Table } from "./table.js";

interface Client {
  connect(): Promise<unknown>;
  query: Query;
  end(): Promise<void>;
  on(event: "error" | "end", listener: () => void): unknown;
  readonly connection: { readonly stream: Partial<Socket> };
}

/** What is used of `pg`. */
export interface Pg {
  readonly Client: new (config: object) => Client;
}

interface ServerError {
  readonly code?: string;
  readonly severity?: string;
  readonly constraint?: string;
}

const MEANINGS: Readonly<Record<string, string>> = {
  "28000": "the login is not allowed",
  "28P01": "the password is wrong",
  "3D000": "the database does not exist",
  "3F000": "the schema does not exist",
  "25006": "it is read-only",
  "42501": "a permission is missing",
  "53100": "its disk is full",
  "53300": "it has too many connections",
  "57P01": "it is shutting down",
  "57P03": "it is starting or stopping",
};

export class PostgresSession implements Session {
  readonly opened: Promise<void>;
  isLost = false;
  #client!: Client;
  #statement = "";
  #isDestroyed = false;

  constructor(pg: Pg, settings: ClientSettings, table: Table) {
    this.opened = this.#open(pg, settings, table).catch((fault) => {
      throw reportable(fault);
    });
  }

  /** In a transaction, so that a batch that timed out behind a lock is not stored beside its repeat. */
  async insert(rows: readonly string[]): Promise<Outcome<string>> {
    try {
      await this.#client.query("BEGIN");
      await this.#client.query(this.#statement, [`[${rows.join(",")}]`]);
      await this.#client.query("COMMIT");
      return {};
    } catch (fault) {
      if (!blamesRow(fault as ServerError)) throw reportable(fault);
      await this.#client.query("ROLLBACK");
      return { split: true, reason: reportable(fault).message };
    }
  }

  end(): Promise<void> {
    return this.#client.end();
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#client?.connection.stream.destroy?.();
  }

  async #open(pg: Pg, { config, mayBePlain }: ClientSettings, table: Table): Promise<void> {
    try {
      await this.#connect(pg, config);
    } catch (fault) {
      if (!mayBePlain || !lacksTls(fault) || this.#isDestroyed) throw fault;
      this.#client.connection.stream.destroy?.();
      await this.#connect(pg, { ...config, ssl: false });
    }
    this.#statement = await prepareInsert(table, (text, values) => this.#client.query(text, values));
  }

  async #connect(pg: Pg, config: object): Promise<void> {
    const client = new pg.Client({ keepAlive: true, ...config });
    this.#client = client;
    this.isLost = false;
    const lose = (): void => {
      if (this.#client === client) this.isLost = true;
    };
    client.on("error", lose);
    client.on("end", lose);
    const connected = client.connect();
    client.connection.stream.unref?.();
    await connected;
  }
}

/** `pg` gives this fault no code. */
const lacksTls = (fault: unknown): boolean => /does not support SSL/.test(Object(fault).message);

/** Bad data, a constraint, a size limit or a trigger. A check without a name is a partition yet to be made. */
function blamesRow({ code = "", constraint }: ServerError): boolean {
  return /^(?:22|23|54|P0)...$/.test(code) && (code !== "23514" || constraint !== undefined);
}

/** By its code alone: the server's text quotes the row. */
function reportable(fault: unknown): ReportableError {
  const { code = "", severity } = Object(fault) as ServerError;
  if (lacksTls(fault)) return new ReportableError("the server has no TLS");
  if (/password must be a/.test(Object(fault).message))
    return new ReportableError("the server wants a password");
  if (severity === undefined || !/^\w{5}$/.test(code)) return connectionFault(fault);
  return new ReportableError(
    `the server answered SQLSTATE ${code}${MEANINGS[code] ? `: ${MEANINGS[code]}` : ""}`,
  );
}
