// The data that every logger is given. No two items are alike, though parts of them repeat, as in a service.
import { randomUUID } from "node:crypto";
import { fromBrowser } from "../http/requests.mjs";
import { manifests, pick, query, receipt, sentences, thrownError, visit, webhooks } from "./real-data.mjs";

export const ITEMS = 40_000;

export const CHILD_PROPERTIES = { service: "checkout", region: "eu-west-1", version: "4.12.0" };
export const CONTEXT_PROPERTIES = { requestId: "0f8c2a52-6d0e-4b57-9a43-5b1f7d9e2c11", tenant: "northwind" };

const request = (i) => ({
  path: `/api/${pick(["orders", "customers", "invoices"], i)}/${100_000 + i}`,
  status: pick([200, 201, 204, 404], i),
  elapsed: (1 + ((i * 7919) % 99_991)) / 100,
});

const order = (i) => ({
  id: randomUUID(),
  createdAt: new Date(1_770_000_000_000 + i * 61_003).toISOString(),
  status: pick(["paid", "pending", "shipped"], i),
  total: (1000 + ((i * 37) % 90_000)) / 100,
  currency: "EUR",
  note: `Please leave the parcel with the neighbour at number ${i} if nobody is home.`,
  customer: {
    id: 5_000_000 + i,
    name: `Customer ${i}`,
    tier: pick(["gold", "basic"], i),
    returning: i % 2 === 0,
  },
  shipping: { city: pick(["Lisbon", "Utrecht", "Tampere"], i), postcode: `${10_000 + i}`, country: "NL" },
  items: [
    { sku: `KT-${i}`, quantity: 1 + (i % 4), price: (500 + (i % 5000)) / 100 },
    { sku: `MG-${i}`, quantity: 1, price: (250 + (i % 3000)) / 100 },
  ],
});

function failure(i, throwSites = 400) {
  const error = Object.assign(new Error(`Order ${100_000 + i} could not be reserved`), { code: "E_STOCK" });
  const places = ["reserve", "checkStock", "placeOrder", "handleCheckout", "dispatch", "next", "runHandler"];
  const frames = places.map(
    (name, depth) => `    at ${name} (/srv/app/src/${name}.js:${10 + ((i + depth) % throwSites)}:17)`,
  );
  error.stack = [`Error: ${error.message}`, ...frames].join("\n");
  return error;
}

function cardNumber(i) {
  const body = `4111${String(10_000_000_000 + i * 7919)}`;
  const sum = [...body].reduce((total, digit, at) => {
    const weighted = digit * (at % 2 === 0 ? 2 : 1);
    return total + (weighted > 9 ? weighted - 9 : weighted);
  }, 0);
  return `${body}${(10 - (sum % 10)) % 10}`;
}

const payment = (i) => ({
  id: 9_000_000 + i,
  amount: (1000 + ((i * 37) % 90_000)) / 100,
  currency: "EUR",
  card: cardNumber(i),
  password: `correct-horse-${i}`,
  email: `buyer${i}@example.com`,
  headers: { accept: "application/json", authorization: `Bearer opaque-credential-${i}` },
});

/** Finds any of a payment's four secrets. */
export const SECRETS = /4111\d{12}|correct-horse|@example\.com|opaque-credential/;

/** Goes round the same `ITEMS` so many times. */
const cycled = (make, passes) => ({
  maker: () => make,
  count: ITEMS,
  warmUp: ITEMS * Math.ceil(passes / 5),
  calls: ITEMS * passes,
});

const once = (maker, warmUp, calls) => ({ maker, count: warmUp + calls, warmUp, calls });

/**
 * An Error event empties hushlog's buffer and not pino's, so `warning` logs the same errors a level lower.
 * These come from 400 places, whose frames hushlog remembers; each of `unseen` comes from a place of its own.
 */
export const WORKLOADS = {
  disabled: { ...cycled(request, 500), linesPerCall: 0 },
  plain: cycled(request, 10),
  scalars: cycled(request, 5),
  nested: cycled(order, 2),
  context: cycled(request, 3),
  error: cycled(failure, 2),
  warning: cycled(failure, 2),
  unseen: { ...cycled((i) => failure(i, ITEMS), 2), call: "error" },
  secrets: cycled(payment, 2),
  small: once(() => receipt, 60_000, 200_000),
  child: { ...once(() => visit, 40_000, 80_000), linesPerCall: 2 },
  thrown: once(() => thrownError, 20_000, 40_000),
  queries: { ...once(() => query, 40_000, 80_000), call: "fields" },
  headers: { ...once(() => fromBrowser, 20_000, 30_000), call: "fields" },
  manifests: once(manifests, 25_000, 50_000),
  webhooks: once(webhooks, 6000, 3000),
  sentences: once(sentences, 50_000, 120_000),
};

/** `logs` is a folder of `*.log` files, for `sentences`. */
export function itemsFor(workload, logs) {
  const { maker, count } = WORKLOADS[workload];
  const make = maker(logs);
  const items = Array.from({ length: count }, (_, i) => make(i));
  // Parsed, as a service's data is: joined strings would be flattened at the first logger's cost.
  return items[0] instanceof Error || workload === "webhooks" ? items : JSON.parse(JSON.stringify(items));
}
