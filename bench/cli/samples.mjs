import { closeSync, openSync, writeSync } from "node:fs";

const ROUTES = ["orders", "carts", "products", "invoices"];
const DISTINCT_LINES = 20_000;

const uuid = (n) =>
  `${Math.imul(n, 2654435761) >>> 0}`
    .padStart(10, "0")
    .replace(/(.{8})(..)/, "$1-a$2f-4c1d-9e2b-5f0c7d3a91be");

/** What a web service says, with an e-mail address in one event of fifty. */
function eventNumber(n) {
  const route = ROUTES[n % ROUTES.length];
  if (n % 50 === 0) return ["Sent a receipt to {Recipient}", { Recipient: `user${n}@example.com` }];
  return [
    [
      "HTTP {Method} {Path} responded {Status} in {Elapsed} ms",
      { Method: "GET", Path: `/api/${route}/${n}?page=${n % 7}`, Status: 200, Elapsed: (n % 977) / 10 },
    ],
    [
      "Request {RequestId} loaded {Count} rows from {Table}",
      { RequestId: uuid(n), Count: n % 90, Table: route },
    ],
    [
      "Cache miss for {Entry}, fetching from {Host}",
      { Entry: `${route}:${n}`, Host: `10.0.${n % 250}.17:6379` },
    ],
  ][n % 3];
}

const timeOf = (n) => new Date(1_772_600_000_000 + 37 * n).toISOString();

const BROWSERS = [
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Safari/537.36",
  "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148",
  "curl/8.5.0",
];

export const SAMPLES = {
  text(n) {
    const [template, values] = eventNumber(n);
    const message = template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
    return `${timeOf(n).replace("T", " ").replace("Z", " +00:00")} [INF] ${message}\n`;
  },
  /** A web server's "combined" format, with a query in each request and in each referrer. */
  access(n) {
    const route = ROUTES[n % ROUTES.length];
    const term = n % 50 === 0 ? `user${n}@example.com` : ["red+shoes", "gift%20card", "lamp"][n % 3];
    const request = `GET /api/${route}/${n}?q=${term}&page=${n % 7}&sort=price HTTP/1.1`;
    const referrer = `https://shop.example.org/${route}?utm_source=news&ref=${n % 977}`;
    const time = `04/Mar/2026:${timeOf(n).slice(11, 19)} +0000`;
    return `10.0.${n % 250}.17 - - [${time}] "${request}" 200 ${n % 9973} "${referrer}" "${BROWSERS[n % 3]}"\n`;
  },
  CLEF(n) {
    const [template, values] = eventNumber(n);
    return `${JSON.stringify({ "@t": timeOf(n), "@mt": template, ...values, SourceContext: "shop.api" })}\n`;
  },
};

/** Fills a file to at least `megabytes`, and returns what it holds. */
export function writeSample(path, lineNumber, megabytes) {
  const part = Buffer.from(Array.from({ length: DISTINCT_LINES }, (_, n) => lineNumber(n)).join(""));
  const parts = Math.ceil((megabytes * 1e6) / part.length);
  const file = openSync(path, "w");
  for (let i = 0; i < parts; i++) writeSync(file, part);
  closeSync(file);
  return { bytes: parts * part.length, lines: parts * DISTINCT_LINES, leaks: (parts * DISTINCT_LINES) / 50 };
}
