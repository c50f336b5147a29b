import type { Line } from "@hushlog/logger/internal/shipping";
import type { Outcome } from "@hushlog/logger/internal/sinks";
import { describeStatus, isRedirect, type Reply, retryAfterOf } from "../http/reply.js";

export type { Line };

/** These blame the address or the credentials, which can be put right. */
const MISCONFIGURED = [401, 403, 404];

/** Whether to try `line` again after `status`. What is on disk also waits for the settings to be fixed. */
export function isWorthRetrying(
  line: Line,
  status: number,
  isRetryable: (status: number) => boolean,
): boolean {
  return (
    isRetryable(status) || (line.isStored === true && (MISCONFIGURED.includes(status) || isRedirect(status)))
  );
}

/** Statuses that say "not now", of a request or of one item in it. */
export function isPassing(status: number): boolean {
  return status === 408 || status === 429 || status >= 500;
}

/** After a 400 from a server that may have stored the good events: sending any part again would repeat them. */
export function finalRefusal(batch: readonly Line[]): Outcome<string> {
  return { refused: batch, reason: `${describeStatus(400)}, and may have stored some of the batch` };
}

/** The outcome of a batch that was refused whole. */
export function refusal(
  batch: readonly Line[],
  reply: Reply,
  isRetryable: (status: number) => boolean,
): Outcome<string> {
  const { status } = reply;
  const reason = describeStatus(status);
  if (status === 400 || status === 413) return { split: true, reason };
  if (isWorthRetrying(batch[0], status, isRetryable))
    return { retry: batch, reason, retryAfter: retryAfterOf(reply) };
  return { refused: batch, reason };
}
