import { type Destination, openDestination } from "./destination.js";
import { LineFormatter } from "./line-event.js";
import type { Bindings } from "./logger-types.js";
import { type MultiStreamRes, multistream } from "./multistream.js";
import type { TransportMultiOptions, TransportSingleOptions } from "./option-types.js";
import { refuseOthers, STAY_WITH_PINO } from "./options.js";
import { prettyLines } from "./pretty-lines.js";

/** Writes to `pino-pretty` or `pino/file`, or to several of them. There is no worker thread. */
export function transport<Options = Bindings>(
  options: TransportSingleOptions<Options> | TransportMultiOptions<Options>,
): Destination | MultiStreamRes {
  if (!("targets" in options)) return openTarget(options as TransportSingleOptions);
  refuseOthers(options, ["targets", "levels", "dedupe"], "transport option");
  const { targets, levels, dedupe } = options;
  // As in pino, a single target without a level takes every line.
  if (targets.length === 1 && targets[0].level === undefined)
    return openTarget(targets[0] as TransportSingleOptions);
  const streams = targets.map((target) => ({
    level: target.level,
    stream: openTarget(target as TransportSingleOptions),
  }));
  return multistream(streams, { levels, dedupe });
}

function openTarget(given: TransportSingleOptions): Destination {
  refuseOthers(given, ["target", "options", "level", "levels"], "transport option");
  const { target, options: { destination: dest, ...options } = {} } = given;
  if (target === "pino/file") return openDestination({ dest, ...options }, new LineFormatter());
  // It is often named by the path that `require.resolve` gives.
  if (!/(?:^|[\\/])pino-pretty(?:[\\/]index\.js)?$/.test(target)) {
    throw new TypeError(
      `hushlog/pino does not take the transport "${target}", only pino-pretty and pino/file. ${STAY_WITH_PINO}`,
    );
  }
  const { append, sync, mkdir } = options;
  return openDestination({ dest, append, sync, mkdir }, prettyLines(options, dest));
}
