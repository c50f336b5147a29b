// Each part keeps the key that its client gave it, so that a masking rule for that key still finds it.
import { textOfBytes } from "./bytes-as-text.js";
import { kindOf } from "./classify.js";
import type { Member } from "./error-members.js";
import type { Snapshot } from "./snapshot.js";
import { entriesOf, readMember, summariseResource } from "./summaries.js";

/** Where axios, got, superagent and their like keep what was asked, from the error on. */
const REQUEST_PATHS = [["config"], ["options"], ["request", "options"], ["request"], ["response", "req"]];
const STATUS_KEYS = ["status", "statusCode", "statusText", "statusMessage"];
const BODY_KEYS = ["data", "text", "body"];

/**
 * Puts first a `request` with the method and URL, and a `response` with the status and the body, which clients
 * keep inside streams, or behind their settings.
 */
export function explainExchange(members: readonly Member[], snapshot: Snapshot): Member[] {
  const explained = new Map(members);
  const opened = (value: unknown): object | undefined =>
    typeof value === "object" && value !== null && snapshot.isShownAsItIs(value) ? value : undefined;
  const find = ([first, second]: readonly string[]): object | undefined => {
    const outer = opened(explained.get(first));
    return outer === undefined || second === undefined ? outer : opened(readMember(outer, second));
  };

  const [request, response] = [find(["request"]), find(["response"])];
  const isRequestUntold = explained.get("request") === undefined || kindOf(request) === "resource";
  const asked = isRequestUntold
    ? REQUEST_PATHS.map((path) => methodAndUrl(find(path))).find(Boolean)
    : undefined;
  if (response !== undefined) explained.set("response", answerOf(response, members, snapshot));
  if (asked !== undefined) explained.set("request", asked);
  const leading = ["request", "response"].filter((key) => explained.has(key));
  return [...new Set([...leading, ...explained.keys()])].map((key) => [key, explained.get(key)]);
}

function methodAndUrl(settings: object | undefined): object | undefined {
  if (settings === undefined) return undefined;
  const [method, url, path, base] = ["method", "url", "path", "baseURL"].map((key) => textAt(settings, key));
  const target = url ?? path;
  if (method === undefined || target === undefined) return undefined;
  const isRelative = base !== undefined && !/^[a-z][\w+.-]*:\/\//i.test(target);
  return {
    method: method.toUpperCase(),
    url: isRelative ? `${base.replace(/\/$/, "")}/${target.replace(/^\//, "")}` : target,
    ...(url === undefined && { host: textAt(settings, "host") }),
  };
}

function textAt(owner: object, key: string): string | undefined {
  const member = readMember(owner, key);
  if (kindOf(member) === "literal") return String(member);
  return typeof member === "string" && member !== "" ? member : undefined;
}

function answerOf(response: object, outer: readonly Member[], { settings }: Snapshot): object {
  const kind = kindOf(response);
  const isStream = kind === "resource";
  if (!isStream && (kind !== "plain" || "toJSON" in response)) return response;
  const status = membersAt(response, STATUS_KEYS);
  if (status.length === 0) return response;
  const body = membersAt(response, BODY_KEYS)
    .filter(([, value]) => typeof value !== "function" && kindOf(value) !== "resource")
    .slice(0, 1)
    .map(([key, value]): Member => [key, textOfBytes(value, settings) ?? value]);
  const others = isStream ? Object.entries(summariseResource(response)) : entriesOf(response);
  // axios gives its response the same `config` and `request` as its error.
  const isRepeat = ([key, value]: Member): boolean =>
    typeof value === "object" && outer.some((member) => member[0] === key && member[1] === value);
  const rest = others.filter((member) => member[0] !== body[0]?.[0] && !isRepeat(member));
  return Object.fromEntries([...status, ...body, ...rest]);
}

function membersAt(owner: object, keys: readonly string[]): Member[] {
  return keys.map((key): Member => [key, readMember(owner, key)]).filter(([, value]) => value != null);
}
