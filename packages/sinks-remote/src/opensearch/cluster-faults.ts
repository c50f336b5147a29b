/** An error as the bulk API gives it, for one item or for a request. Its `reason` may quote a logged value. */
export interface BulkError {
  readonly type?: unknown;
  readonly reason?: unknown;
}

/** The shard limit; a closed, blocked or missing index; an index that cannot be made from its template. */
const CLUSTER_TYPES = /^(?:validation|index_closed|cluster_block|index_not_found|index_creation)_exception$/;

/** These share their type with a document's own faults. Only the start of a reason is sure to be the server's words. */
const CLUSTER_REASONS =
  /^(?:pipeline with id \[.*\] (?:does not exist|could not be loaded)|no write index is defined for alias|Validation Failed: \d+: this action would add)/;

/** Whether any document would be refused so, in which case it must wait for the cluster to be put right. */
export function isClusterFault(error: BulkError | null | undefined): boolean {
  const type = String(error?.type);
  return (
    CLUSTER_TYPES.test(type) || (type.startsWith("illegal_") && CLUSTER_REASONS.test(String(error?.reason)))
  );
}

/** A status, with the error's type if it looks like one. */
export function describeError(status: number, error: BulkError | null | undefined): string {
  const type = String(error?.type);
  return /^[a-z_]{1,60}_exception$/.test(type) ? `${status} (${type})` : String(status);
}
