// Data that hushlog was not tuned for. Each item is logged once in a run, so no cache of values can win a row.
import { createHash } from "node:crypto";
import { lockfile, logLines, webhookExamples } from "../false-alarms/corpora.mjs";

export const pick = (choices, i) => choices[i % choices.length];

const digest = (i, encoding) => createHash("sha512").update(String(i)).digest(encoding);
const scattered = (i, range) => (Math.imul(i + 1, 0x9e3779b1) >>> 0) % range;

export const receipt = (i) => ({
  orderId: `ord_${(1_000_000 + i).toString(36)}`,
  amount: (1000 + ((i * 37) % 90_000)) / 100,
  currency: pick(["EUR", "USD", "SEK"], i),
});

export const visit = (i) => ({
  requestId: `req-${(1_000_000 + i).toString(36)}`,
  method: pick(["GET", "GET", "POST"], i),
  path: `/api/${pick(["orders", "customers", "invoices"], i)}/${100_000 + i}`,
  status: pick([200, 201, 204, 404], i),
  elapsed: (1 + ((i * 7919) % 99_991)) / 100,
});

const STATEMENTS = [
  'select "id", "name" from "users" where "id" = $1 and "deleted_at" is null limit $2',
  'update "orders" set "updated_at" = now(), "attempts" = $2 where "id" = $1 returning "status"',
  'insert into "order_items" ("order_id", "quantity") values ($1, $2)',
];

/** What a query builder logs, with the ids that a tracer adds. Only the statements repeat, as in an app. */
export const query = (i) => ({
  sql: pick(STATEMENTS, i),
  bindings: [100_000 + i, 1 + (i % 4)],
  startedAt: 1_770_000_000_000 + i * 37,
  traceId: digest(i, "hex").slice(0, 32),
  spanId: digest(i, "hex").slice(32, 48),
});

class StockError extends Error {
  name = "StockError";
  code = "E_STOCK";
}

const FAILURES = [
  (i) => {
    throw new StockError(`Order ${100_000 + i} could not be reserved`);
  },
  (i) => new Map().get(i)[`line${i}`],
  (i) => BigInt(`${i}.5`),
];

export function thrownError(i) {
  try {
    pick(FAILURES, i)(i);
  } catch (error) {
    // V8 writes a stack when it is first read, at a cost that would hide the loggers' own.
    void error.stack;
    return error;
  }
}

/** The entries of this repository's lockfile, each time with another version and checksum. */
export function manifests() {
  const entries = Object.values(lockfile()[0][1].packages).filter(({ integrity }) => integrity);
  return (i) => {
    const entry = pick(entries, i);
    const version = `${entry.version}${Math.floor(i / entries.length)}`;
    const resolved = entry.resolved?.replace(entry.version, version);
    return { ...entry, version, resolved, integrity: `sha512-${digest(i, "base64")}` };
  };
}

/** GitHub's sample payloads, each time about other accounts, repositories and ids. */
export function webhooks() {
  const payloads = webhookExamples().map(([, payload]) => JSON.stringify(payload));
  return (i) =>
    JSON.parse(
      pick(payloads, i)
        .replace(/Codertocat|Octocoders|octocat|octo-org|Hello-World/g, (name) => `${name}-${i}`)
        .replace(/(?<="id":)\d+/g, (id) => Number(id) + i),
    );
}

const SENTENCES = [
  (n, ip) => `Accepted connection from ${ip} port ${1024 + (n % 60_000)} on listener 2`,
  (n) => `Replica ${n % 7} caught up to offset ${n} after ${n % 900} ms, resuming reads`,
  (n, ip) => `${ip} "GET /v2/catalog/items/${n}?page=${n % 40} HTTP/1.1" status: 200 len: ${n % 9000}`,
  (n) => `Finished task ${n % 500}.0 in stage ${n % 31}.0 (attempt ${n}), 2703 bytes sent to the scheduler`,
  (n, ip) => `Failed password for invalid user guest${n % 100} from ${ip} port ${n % 65_000}`,
  (n) => `Segment seg_${n}${n % 99_991} of size ${n % 67_108_864} moved to /var/lib/store/cold/${n % 64}`,
  (n) => `session ${n} closed for worker ${n % 16}: idle for more than 300 seconds`,
  (n) => `com.example.sync.Uploader: retry ${n % 5} of job ${digest(n, "hex").slice(0, 12)} is due`,
];

/** The lines of the `*.log` files in `folder` or, without one, made-up lines of eight kinds. */
export function sentences(folder) {
  if (folder === undefined) {
    const address = (i) => `10.${i % 250}.${scattered(i, 250)}.${scattered(i + 1, 250)}`;
    return (i) => pick(SENTENCES, i)(scattered(i, 1_000_000_000), address(i));
  }
  const lines = logLines(folder);
  return (i) => `${pick(lines, i * 7919)[1]} #${Math.floor(i / lines.length)}`;
}
