import type { Parcel } from "./destination.js";

/** A number of events and their total size. */
export interface Amount {
  readonly count: number;
  readonly bytes: number;
}

/** The events that wait for a batcher, oldest first. */
export interface Backlog<Payload> {
  /** How many `take` has yet to give. */
  readonly count: number;
  readonly bytes: number;
  /** False when there is no room. */
  add(parcel: Parcel<Payload>): boolean;
  /** The next batch: within `limit`, unless one parcel alone is over it. */
  take(limit: Amount): Parcel<Payload>[];
  /** Every parcel of the last batch is settled. */
  release(): void;
  /** Removes the parcels that would not outlive the process. */
  takeUnstored(): Parcel<Payload>[];
  /** Looks for events that another process has left behind. */
  refresh?(): void;
  /** Passes all that is stored, the last batch too, to a backlog that has replaced this one. False if none has. */
  handOver?(): boolean;
  close?(): void;
}

/** What a backlog can tell its batcher. */
export interface BacklogOwner {
  /** Events have appeared that did not come through `add`. */
  wake(): void;
  /** Events that the backlog had counted are gone. */
  lose(count: number, reason: string): void;
}

/** How many of `parcels`, from `start` on, make one batch. */
export function batchLength(parcels: readonly Parcel<unknown>[], limit: Amount, start = 0): number {
  let length = 0;
  for (let bytes = 0; length < limit.count && start + length < parcels.length; length++) {
    bytes += parcels[start + length].size;
    if (bytes > limit.bytes && length > 0) break;
  }
  return length;
}

/** A queue with a limit in events and in bytes. The batch being sent still counts toward it. */
export class MemoryBacklog<Payload> implements Backlog<Payload> {
  bytes = 0;
  readonly #limit: Amount;
  #parcels: Parcel<Payload>[] = [];
  #start = 0;
  #taken: Amount = { count: 0, bytes: 0 };

  constructor(limit: Amount) {
    this.#limit = limit;
  }

  get count(): number {
    return this.#parcels.length - this.#start;
  }

  add(parcel: Parcel<Payload>): boolean {
    if (this.count + this.#taken.count >= this.#limit.count) return false;
    if (this.bytes + this.#taken.bytes + parcel.size > this.#limit.bytes) return false;
    this.#parcels.push(parcel);
    this.bytes += parcel.size;
    return true;
  }

  take(limit: Amount): Parcel<Payload>[] {
    const start = this.#start;
    this.#start += batchLength(this.#parcels, limit, start);
    const batch = this.#parcels.slice(start, this.#start);
    this.#taken = { count: batch.length, bytes: batch.reduce((sum, { size }) => sum + size, 0) };
    this.bytes -= this.#taken.bytes;
    // Moving the rest down after every batch would take quadratic time, so spent places are only emptied.
    (this.#parcels as unknown[]).fill(undefined, start, this.#start);
    if (this.#start >= this.count) {
      this.#parcels = this.#parcels.slice(this.#start);
      this.#start = 0;
    }
    return batch;
  }

  release(): void {
    this.#taken = { count: 0, bytes: 0 };
  }

  takeUnstored(): Parcel<Payload>[] {
    const all = this.take({ count: Number.POSITIVE_INFINITY, bytes: Number.POSITIVE_INFINITY });
    this.release();
    return all;
  }
}
