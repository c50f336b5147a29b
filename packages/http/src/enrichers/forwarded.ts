const FOR = /^for=(?:"(.*)"|([^"]*))$/is;

/**
 * The `for` of the last element of a `Forwarded` header (RFC 7239), unquoted. It reads from the end, where
 * the nearest proxy wrote, so a quote that a client left open cannot change what it finds.
 */
export function lastForwardedFor(header: string): string | undefined {
  let end = header.length;
  let isQuoted = false;
  let hasPair = false;
  for (let i = end - 1; i >= -1; i--) {
    const character = i < 0 ? "," : header[i];
    // Inside a string, only an escaped quote follows a backslash: the opening one follows `=`.
    if (character === '"') isQuoted = !isQuoted || header[i - 1] === "\\";
    if (isQuoted || (character !== ";" && character !== ",")) continue;
    const pair = header.slice(i + 1, end).trim();
    const match = FOR.exec(pair);
    if (match !== null) return match[1]?.replace(/\\(.)/gs, "$1") ?? match[2];
    hasPair ||= pair !== "";
    // An empty element does not count, as in any list of HTTP's.
    if (character === "," && hasPair) break;
    end = i;
  }
  return undefined;
}
