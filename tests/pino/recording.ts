import pino from "hushlog/pino";

/** A logger made by `create`, and what it has written. */
export function recording(options = {}, create = pino) {
  const lines = [];
  const log = create(options, { write: (line) => void lines.push(line) });
  return { log, lines, parsed: () => lines.map((line) => JSON.parse(line)) };
}

/** Lines that show only what the call gave. */
export const BARE = { base: null, timestamp: false };
