import type { FormatProvider, Sink, SinkOptions, TimeSpan } from "@hushlog/logger";
import { restrictedSink } from "@hushlog/logger/internal/delivery";
import { type EventRecord, recordOf } from "@hushlog/logger/internal/events";
import { type Connection, KeptConnection, planShipping } from "@hushlog/logger/internal/shipping";
import type { Destination, Outcome } from "@hushlog/logger/internal/sinks";

/** The arguments that both SQL sinks take. */
export interface SqlSinkArgs extends SinkOptions {
  /** As .NET writes it. In a settings file, also a name in `ConnectionStrings`. @secret */
  readonly connectionString: string;
  /** The driver's module, for a bundled app, in which it cannot be looked for. */
  readonly driver?: object | undefined;
  /** The culture of the message's numbers and dates. */
  readonly formatProvider?: FormatProvider | undefined;
  /** How long a batch that is not full waits for more. @default 00:00:05 */
  readonly period?: TimeSpan | undefined;
  /** The most bytes that may wait in memory. @default 67108864 */
  readonly queueLimitBytes?: number | null | undefined;
  /** How long events in memory wait for a failing database before they are dropped. @default 00:10:00 */
  readonly retryTimeLimit?: TimeSpan | undefined;
  /** How long one batch may take, with connecting. @default 00:00:30 */
  readonly requestTimeout?: TimeSpan | undefined;
  /** Turns the disk buffer on: its files' names start with this path. @format path */
  readonly bufferBaseFilename?: string | null | undefined;
  /** The most that one process's disk buffer may hold. null lifts the limit. @default 1073741824 */
  readonly bufferSizeLimitBytes?: number | null | undefined;
  /**
   * How much of what the database refused is kept beside the disk buffer.
   * @minimum 0
   * @default 10485760
   */
  readonly retainedInvalidPayloadsLimitBytes?: number | null | undefined;
}

/** A column that the sink fills. Its values travel as text, which the database converts. */
export interface Column {
  readonly name: string;
  cell(event: EventRecord): string | null;
}

export interface Session extends Connection {
  /** Stores all rows or none. Each is a JSON object by column name. Rejects with a fault that is safe to report. */
  insert(rows: readonly string[]): Promise<Outcome<string>>;
}

interface Database {
  readonly name: string;
  readonly address: string;
  readonly extension: string;
  readonly columns: readonly Column[];
  readonly eagerlyEmitFirstEvent?: boolean;
  connect(): Session;
}

const BATCH_BYTES = 4 * 1024 * 1024;

/** Puts a database behind the batching wrapper. `given` reads the queue's arguments, and `requestTimeout`. */
export function planSqlSink(
  database: Database,
  args: SqlSinkArgs,
  given: (name: Parameters<Parameters<typeof planShipping>[1]>[0] | "requestTimeout") => unknown,
): () => Sink {
  const { name, address, columns } = database;
  if (columns.length === 0) throw new RangeError("No column is left to write to.");
  const repeated = columns.find(
    (one, index) => columns.findIndex((other) => other.name === one.name) < index,
  );
  if (repeated) throw new RangeError(`Two columns are named "${repeated.name}".`);
  const kept = new KeptConnection(database.connect, given("requestTimeout") as number);
  const destination: Destination<string> = {
    name,
    address,
    // By name, so that a row in a disk buffer outlives a change of columns.
    pack(event) {
      const record = recordOf(event);
      return JSON.stringify(Object.fromEntries(columns.map((column) => [column.name, column.cell(record)])));
    },
    sizeOf: (row) => Buffer.byteLength(row) + 1,
    deliver: (batch, signal) =>
      kept.use((session) => session.insert(batch.map((row) => row.payload)), signal),
    close: () => kept.close(),
  };
  const open = planShipping(destination, given, { ...database, requestBytes: BATCH_BYTES });
  return () => restrictedSink(open(), args);
}

/** For set-up code. */
export function requiredText(value: unknown, argument: string): string {
  if (typeof value === "string" && value.trim() !== "" && !value.includes("\0")) return value;
  throw new TypeError(`${argument} must be given, as text.`);
}
