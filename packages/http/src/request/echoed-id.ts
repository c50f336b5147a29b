import { replaceMethod } from "@hushlog/logger/internal/runtime";
import type { Exchange } from "./exchange.js";

type Header = readonly [name: string, value: unknown];

interface HeadWriter {
  getHeaderNames(): string[];
  writeHead(...args: unknown[]): unknown;
}

/** Puts the id on the response, unless the app has put its own there. True if it did. */
export function echoRequestId({ settings, response, requestId }: Exchange): boolean {
  if (!settings.echoRequestId || response?.headersSent !== false) return false;
  if (response.getHeader(settings.requestIdHeader) !== undefined) return false;
  response.setHeader(settings.requestIdHeader, requestId);
  return true;
}

/**
 * Once any header is set, HTTP/1's `writeHead` sets those it is given one by one: a repeated name replaces
 * the one before, and a list of pairs throws. While ours is the only one set, this hides that from the app.
 */
export function keepRepeatedHeaders(response: object, ours: string): void {
  const writer = response as HeadWriter;
  const { writeHead } = writer;
  replaceMethod(writer, "writeHead", function (this: HeadWriter, ...args) {
    const place = typeof args[1] === "string" || args[2] != null ? 2 : 1;
    const headers = headersAtRisk(args[place]);
    if (headers !== undefined && this.getHeaderNames().every((name) => name === ours)) {
      args[place] = grouped(headers);
    }
    return writeHead.apply(this, args);
  });
}

/** Undefined for what Node treats alike either way, which includes what it refuses. */
function headersAtRisk(given: unknown): readonly Header[] | undefined {
  if (typeof given !== "object" || given === null) return undefined;
  if (!Array.isArray(given)) {
    const names = Object.keys(given);
    const repeats = names.length > 1 && new Set(names.map((name) => name.toLowerCase())).size < names.length;
    return repeats ? Object.entries(given) : undefined;
  }
  if (Array.isArray(given[0])) return given;
  if (given.length % 2 !== 0) return undefined;
  return Array.from({ length: given.length / 2 }, (_, i) => [given[2 * i], given[2 * i + 1]]);
}

/** One key for each name, in its first spelling, with all its values. */
function grouped(headers: readonly Header[]): Record<string, unknown> {
  const groups = new Map<string, Header>();
  for (const [name, value] of headers) {
    const key = String(name).toLowerCase();
    const earlier = groups.get(key);
    groups.set(key, earlier === undefined ? [name, value] : [earlier[0], [earlier[1], value].flat()]);
  }
  return Object.fromEntries(groups.values());
}
