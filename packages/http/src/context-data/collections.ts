import { groupPairs, kindOf } from "@hushlog/logger/internal/capture";
import { type HttpRequest, headerOf } from "../request/messages.js";
import type { Item } from "./filters.js";

export const HIDDEN = "***";

const FORM_TYPE = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;
const CREDENTIAL_HEADERS = ["authorization", "proxy-authorization"];
/** They repeat the cookies and the query, and so would go round the filters of those. */
const REPEATING_HEADERS = ["cookie", ":path"];

export function queryItems(target: string): Item[] {
  const start = target.indexOf("?");
  return start < 0 ? [] : [...new URLSearchParams(target.slice(start + 1))];
}

/** Only a body that the app has parsed or kept: reading the stream would take it from the app. */
export function formItems(request: HttpRequest, body: unknown): Item[] {
  const type = headerOf(request, "content-type") ?? "";
  if (!FORM_TYPE.test(type)) return [];
  if (typeof body === "string") return /multipart/i.test(type) ? [] : [...new URLSearchParams(body)];
  if (kindOf(body) === "pairs") return [...(body as Iterable<Item>)];
  return kindOf(body) === "plain" ? Object.entries(body as object) : [];
}

export function cookieItems(request: HttpRequest): Item[] {
  return (headerOf(request, "cookie") ?? "").split(";").flatMap((cookie): Item[] => {
    const equals = cookie.indexOf("=");
    // A cookie without a name is all value, which no filter could find.
    return equals < 0 ? [] : [[cookie.slice(0, equals).trim(), cookie.slice(equals + 1).trim()]];
  });
}

export function headerItems(request: HttpRequest): Item[] {
  return Object.keys(request.headers)
    .filter((name) => !REPEATING_HEADERS.includes(name))
    .map((name) => [name, CREDENTIAL_HEADERS.includes(name) ? HIDDEN : headerOf(request, name)]);
}

/** A repeated name gathers its values in a list. */
export function toRecord(items: readonly Item[]): Record<string, unknown> {
  return Object.fromEntries(groupPairs(items as [string, unknown][]));
}
