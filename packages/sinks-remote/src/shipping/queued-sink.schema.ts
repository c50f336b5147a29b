// Written by `npm run reports` from the interface in queued-sink.ts. Change that instead.
import { REMOTE_SINK_ARGS } from "./remote-sink.schema.js";

export const QUEUED_SINK_ARGS = {
  batchPostingLimit: REMOTE_SINK_ARGS.batchPostingLimit,
  period: REMOTE_SINK_ARGS.period,
  queueSizeLimit: REMOTE_SINK_ARGS.queueSizeLimit,
  queueLimitBytes: REMOTE_SINK_ARGS.queueLimitBytes,
  retryTimeLimit: REMOTE_SINK_ARGS.retryTimeLimit,
  requestTimeout: REMOTE_SINK_ARGS.requestTimeout,
  bufferBaseFilename: REMOTE_SINK_ARGS.bufferBaseFilename,
  bufferSizeLimitBytes: REMOTE_SINK_ARGS.bufferSizeLimitBytes,
  retainedInvalidPayloadsLimitBytes: REMOTE_SINK_ARGS.retainedInvalidPayloadsLimitBytes,
} as const;
