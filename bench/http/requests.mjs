// What the services are asked, as options of autocannon.
import { createHash } from "node:crypto";

const USERS = 5000;

const randomText = (seed, length) => createHash("sha512").update(seed).digest("base64url").slice(0, length);
const encoded = (part) => Buffer.from(JSON.stringify(part)).toString("base64url");

function tokenOf(user) {
  const claims = { sub: `user-${user}`, iat: 1_770_000_000 + user, scope: "orders:read orders:write" };
  return `${encoded({ alg: "HS256", typ: "JWT" })}.${encoded(claims)}.${randomText(`token ${user}`, 43)}`;
}

export function fromBrowser(user) {
  return {
    path: `/orders/${1000 + user}?page=2&sort=date`,
    headers: {
      "user-agent": "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
      accept: "application/json, text/plain, */*",
      "accept-encoding": "gzip, deflate, br, zstd",
      "accept-language": "en-GB,en;q=0.9",
      authorization: `Bearer ${tokenOf(user)}`,
      cookie: `theme=dark; _ga=GA1.2.${1e9 + user}.1770000000; sid=${randomText(`session ${user}`, 32)}`,
      referer: `https://shop.example/orders/${1000 + user}?tab=items`,
      "sec-fetch-mode": "cors",
      "x-forwarded-for": `10.1.${user % 250}.${user % 199}`,
    },
  };
}

const browsers = [];
let sent = 0;

function nextBrowser() {
  const user = sent++ % USERS;
  browsers[user] ??= fromBrowser(user);
  return browsers[user];
}

export const REQUESTS = {
  bare: [{ path: "/orders/1042" }],
  // A token, a session cookie and a query, which masking reads for the request's own secrets.
  "signed-in": [{ setupRequest: (request) => Object.assign(request, nextBrowser()) }],
};
