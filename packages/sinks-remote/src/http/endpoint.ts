import { base64Of, bytesOfHex, textOfUtf8, utf8Of } from "@hushlog/logger/internal/runtime";

/** Header values by name. */
export type HeaderTable = Readonly<Record<string, string>>;

/** Where requests go, and the credentials that belong to that place alone. */
export interface Endpoint {
  readonly url: URL;
  readonly headers: HeaderTable;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** For set-up code. A URL may hold a password, so no error here quotes it. */
export function endpointOf(address: unknown, argument: string, headers: HeaderTable = {}): Endpoint {
  const text = String(address ?? "").trim();
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new TypeError(`${argument} must be a URL that starts with http:// or https://.`);
  }
  const url = new URL(text);
  const login =
    url.username || url.password ? basicLogin(unescaped(url.username), unescaped(url.password)) : {};
  url.username = url.password = url.hash = "";
  return { url, headers: { ...login, ...headers } };
}

/** `endpoint` with `suffix` after its path, unless the path ends so already. */
export function below({ url, headers }: Endpoint, suffix: string, query: HeaderTable = {}): Endpoint {
  const inner = new URL(url);
  const path = url.pathname.replace(/\/+$/, "");
  inner.pathname = path.endsWith(suffix) ? path : path + suffix;
  for (const [name, value] of Object.entries(query)) inner.searchParams.set(name, value);
  return { url: inner, headers };
}

export function basicLogin(username: string, password: string): HeaderTable {
  return { authorization: `Basic ${base64Of(utf8Of(`${username}:${password}`))}` };
}

/** For set-up code: checked headers, with names in lower case. Those with a blank value are left out. */
export function headersOf(entries: Iterable<readonly [string, unknown]>, argument: string): HeaderTable {
  const headers = [...entries].map(([name, value]) => [
    name.trim().toLowerCase(),
    String(value ?? "").trim(),
  ]);
  if (!headers.every(([name, value]) => HEADER_NAME.test(name) && HEADER_VALUE.test(value))) {
    throw new TypeError(`${argument} holds a character that an HTTP header cannot, such as a line break.`);
  }
  return Object.fromEntries(headers.filter(([, value]) => value !== ""));
}

/** The pairs of a list such as `a=1;b=2`, each split at its first `=`. Undefined if an item has no name. */
export function pairsOf(list: string, separator: string): [string, string][] | undefined {
  const pairs: [string, string][] = [];
  for (const item of list.split(separator)) {
    if (item.trim() === "") continue;
    const at = item.indexOf("=");
    const name = item.slice(0, Math.max(at, 0)).trim();
    if (name === "") return undefined;
    pairs.push([name, item.slice(at + 1).trim()]);
  }
  return pairs;
}

/** Decodes percent escapes. A `%` that starts none stays as it is. */
export function unescaped(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => textOfUtf8(bytesOfHex(run.replaceAll("%", ""))));
}
