import { resolve } from "node:path";
import { MemoryBacklog } from "../sinks/batching/backlog.js";
import { Batcher } from "../sinks/batching/batcher.js";
import type { Destination } from "../sinks/batching/destination.js";
import { DiskBacklog } from "./disk-backlog.js";
import { keepRejected } from "./rejected-lines.js";

/** The arguments that shape a sink's queue, with durations in milliseconds and lifted limits infinite. */
interface ShippingSettings {
  batchPostingLimit: number;
  period: number;
  queueSizeLimit: number;
  queueLimitBytes: number;
  retryTimeLimit: number;
  bufferBaseFilename: string | undefined;
  bufferSizeLimitBytes: number;
  retainedInvalidPayloadsLimitBytes: number;
}

interface Shipment {
  /** The extension of buffer files, so that no sink reads another kind's lines. */
  readonly extension: string;
  readonly requestBytes: number;
  readonly eagerlyEmitFirstEvent?: boolean;
}

/**
 * Puts a destination of lines behind the batching wrapper and, if asked, a disk buffer. `given` is the sink's
 * argument reader. Until the result is called, nothing is opened or started.
 */
export function planShipping(
  destination: Destination<string>,
  given: (name: keyof ShippingSettings) => unknown,
  { extension, requestBytes, eagerlyEmitFirstEvent = true }: Shipment,
): () => Batcher<string> {
  const read = given as <Name extends keyof ShippingSettings>(name: Name) => ShippingSettings[Name];
  const settings = {
    batchLimit: { count: read("batchPostingLimit"), bytes: requestBytes },
    queueLimit: { count: read("queueSizeLimit"), bytes: read("queueLimitBytes") },
    period: read("period"),
    retryTimeLimit: read("retryTimeLimit"),
    eagerlyEmitFirstEvent,
  };
  const bufferBaseFilename = read("bufferBaseFilename");
  if (!bufferBaseFilename) return () => new Batcher(destination, settings);
  const buffer = {
    name: destination.name,
    base: resolve(`${bufferBaseFilename}-`),
    extension,
    limit: read("bufferSizeLimitBytes"),
    rejectedLimit: read("retainedInvalidPayloadsLimitBytes"),
  };
  return () =>
    new Batcher(
      keepRejected(destination, buffer),
      settings,
      (owner) => new DiskBacklog(buffer, new MemoryBacklog(settings.queueLimit), owner),
    );
}
