import type { SinkOptions } from "@hushlog/logger";
import type { RemoteSinkArgs } from "./remote-sink.js";

/** What a remote sink takes even if it does not speak HTTP. */
export interface QueuedSinkArgs
  extends SinkOptions,
    Pick<
      RemoteSinkArgs,
      | "batchPostingLimit"
      | "period"
      | "queueSizeLimit"
      | "queueLimitBytes"
      | "retryTimeLimit"
      | "requestTimeout"
      | "bufferBaseFilename"
      | "bufferSizeLimitBytes"
      | "retainedInvalidPayloadsLimitBytes"
    > {}
