import type { Socket } from "node:net";
import { ReportableError } from "@hushlog/logger/internal/runtime";
import { connectionFault } from "@hushlog/logger/internal/shipping";
import type { Outcome } from "@hushlog/logger/internal/sinks";
import type { Session } from "../sql-sink.js";
import type { ConnectionSettings } from "./connection-settings.js";
import { insertStatement, type Table } from "./statements.js";

interface Request {
  addParameter(name: string, type: unknown, value: unknown, options: object): void;
}

interface Connection {
  connect(done: (fault?: unknown) => void): void;
  execSql(request: Request): void;
  close(): void;
  on(event: string, listener: (detail: ServerError) => void): unknown;
  readonly socket?: Socket;
  sendLogin7Packet(): void;
}

/** What is used of `tedious`. */
export interface Tedious {
  readonly Connection: new (config: object) => Connection;
  readonly Request: new (statement: string, done: (fault?: unknown) => void) => Request;
  readonly TYPES: { readonly NVarChar: unknown };
}

interface ServerError {
  readonly number?: number;
}

/** A conversion, an overflow, a constraint, a size limit, or XML that does not parse. */
const BLAMES_ROW =
  /^(?:220|232|235|24[1-58]|29[35]|511|515|547|1946|2601|262[78]|6335|811[45]|8152|8169|94\d\d)$/;

const MEANINGS: Readonly<Record<number, string>> = {
  207: "the table lacks a column",
  208: "the table does not exist; autoCreateSqlTable makes it",
  229: "a permission is missing",
  262: "a permission is missing",
  4060: "the database cannot be opened",
  9002: "its transaction log is full",
  18456: "the login failed",
};

/** As `nvarchar(max)`, so that batches of one size share a plan. */
const PARAMETER = { length: Number.POSITIVE_INFINITY };

export class SqlServerSession implements Session {
  readonly opened: Promise<void>;
  isLost = false;
  readonly #tedious: Tedious;
  readonly #table: Table;
  readonly #connection: Connection;
  /** The first since the last request began. A failed login's own fault has no number. */
  #errorNumber: number | undefined;
  #lacksTls = false;

  constructor(tedious: Tedious, settings: ConnectionSettings, table: Table, creation: string | undefined) {
    this.#tedious = tedious;
    this.#table = table;
    const connection = new tedious.Connection(settings);
    this.#connection = connection;
    for (const event of ["error", "end"]) {
      connection.on(event, () => {
        this.isLost = true;
      });
    }
    connection.on("errorMessage", ({ number }) => {
      this.#errorNumber ??= number;
    });
    if (settings.options.encrypt === true) this.#insistOnTls();
    this.opened = this.#open(creation).catch((fault) => {
      throw this.#reportable(fault);
    });
  }

  async insert(rows: readonly string[]): Promise<Outcome<string>> {
    const names = this.#table.columns.filter(({ cell }) => cell !== undefined).map(({ name }) => name);
    const values = rows.flatMap((text) => {
      const row = new Map(Object.entries(JSON.parse(text)));
      return names.map((name) => row.get(name) ?? null);
    });
    try {
      await this.#execute(insertStatement(this.#table, names, rows.length), values);
      return {};
    } catch (fault) {
      if (!BLAMES_ROW.test(String(this.#errorNumber))) throw this.#reportable(fault);
      return { split: true, reason: this.#reportable(fault).message };
    }
  }

  /** TDS has no goodbye. */
  async end(): Promise<void> {}

  destroy(): void {
    this.isLost = true;
    this.#connection.close();
  }

  /** `tedious` would log in without TLS if the server offers none, which .NET refuses. */
  #insistOnTls(): void {
    const connection = this.#connection;
    const logIn = connection.sendLogin7Packet;
    let secured: Socket | undefined;
    connection.on("secure", () => {
      secured = connection.socket;
    });
    connection.sendLogin7Packet = () => {
      this.#lacksTls = secured !== connection.socket;
      if (this.#lacksTls) connection.socket?.destroy(new Error("The server has no TLS."));
      else logIn.call(connection);
    };
  }

  async #open(creation: string | undefined): Promise<void> {
    const connection = this.#connection;
    await new Promise<void>((resolve, reject) =>
      connection.connect((fault) => (fault ? reject(fault) : resolve())),
    );
    // Closing does not stop a socket that is still being opened.
    if (this.isLost) connection.socket?.destroy();
    connection.socket?.unref();
    if (creation !== undefined) await this.#execute(creation, []);
  }

  #execute(statement: string, values: readonly unknown[]): Promise<void> {
    const { Request, TYPES } = this.#tedious;
    this.#errorNumber = undefined;
    return new Promise((resolve, reject) => {
      const request = new Request(statement, (fault) => (fault ? reject(fault) : resolve()));
      for (const [index, value] of values.entries())
        request.addParameter(`p${index}`, TYPES.NVarChar, value, PARAMETER);
      this.#connection.execSql(request);
    });
  }

  /** By its number alone: the server's text quotes the row. */
  #reportable(fault: unknown): ReportableError {
    if (this.#lacksTls) return new ReportableError("the server has no TLS, and Encrypt is not False");
    const number = this.#errorNumber;
    if (number === undefined) return connectionFault(fault);
    return new ReportableError(
      `the server answered error ${number}${MEANINGS[number] ? `: ${MEANINGS[number]}` : ""}`,
    );
  }
}
