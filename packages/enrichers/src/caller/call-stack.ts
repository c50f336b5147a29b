import { relayEntry } from "@hushlog/logger/internal/operations";
import { type Place, parsePlace } from "./place.js";

const DEEPEST_SEARCH = 40;
const MOST_CACHED_PLACES = 5000;

const LOGGER_METHODS = new Set(["verbose", "debug", "information", "warning", "error", "fatal", "write"]);
const ALIASES: Readonly<Record<string, string>> = { trace: "verbose", info: "information", warn: "warning" };

const places = new Map<string, Place | undefined>();

/** The nearest frame under the logger that `accepts` takes; none when the event is written later. */
export function findCaller(accepts: (place: Place) => boolean): Place | undefined {
  const entry = relayEntry();
  const top = entry ?? findCaller;
  const sites = readStack(top, DEEPEST_SEARCH, (_, callSites) => callSites) as NodeJS.CallSite[];
  for (let index = entry ? 0 : countLoggerFrames(sites); index < sites.length; index++) {
    const site = sites[index];
    const key = `${site.getFileName()}:${site.getLineNumber()}:${site.getColumnNumber()}:${site.getTypeName()}`;
    if (!places.has(key)) {
      if (places.size >= MOST_CACHED_PLACES) places.clear();
      // Only the stack's text goes through source maps, whichever tool has installed them.
      places.set(key, parsePlace(String(readStack(top, index + 1, Error.prepareStackTrace)), site));
    }
    const place = places.get(key);
    if (place !== undefined && accepts(place)) return place;
  }
  return undefined;
}

/** A bundle may hold us and the app in one file, so our frames are known by method names, which minifiers keep. */
function countLoggerFrames(sites: readonly NodeJS.CallSite[]): number {
  const index = sites.findIndex((site) => LOGGER_METHODS.has(site.getFunctionName() ?? ""));
  if (index < 0) return sites.length;
  const [method, outer] = sites.slice(index);
  return index + (outer !== undefined && forwardsTo(outer, method) ? 2 : 1);
}

/** Whether `outer` is `Log`'s method of the same name, or an alias such as `info`. */
function forwardsTo(outer: NodeJS.CallSite, method: NodeJS.CallSite): boolean {
  const name = outer.getFunctionName() ?? "";
  return (
    (ALIASES[name] ?? name) === method.getFunctionName() &&
    folderOf(outer) === folderOf(method) &&
    [null, "Object", method.getTypeName()].includes(outer.getTypeName())
  );
}

function folderOf(site: NodeJS.CallSite): string | undefined {
  return site.getFileName()?.replace(/[^\\/]*$/, "");
}

/** The frames under the latest call of `top`, as `prepare` presents them. */
function readStack(
  top: (...args: never[]) => unknown,
  limit: number,
  prepare: typeof Error.prepareStackTrace,
): unknown {
  const { stackTraceLimit, prepareStackTrace } = Error;
  try {
    Object.assign(Error, { stackTraceLimit: limit, prepareStackTrace: prepare });
    const holder: { stack?: unknown } = {};
    Error.captureStackTrace(holder, top);
    return holder.stack;
  } finally {
    Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  }
}
