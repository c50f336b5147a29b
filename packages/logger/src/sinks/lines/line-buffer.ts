import type { Account } from "../../delivery/account.js";
import { keepable } from "../../delivery/keepable.js";
import type { EventRecord } from "../../events/event-record.js";
import type { LogEvent } from "../../events/log-event.js";
import type { EventEncoder } from "../../formatting/encoding-formatter.js";
import { ByteWriter } from "../../rendering/byte-writer.js";
import type { LineDestination } from "./destination.js";

const FULL_BYTES = 64 * 1024;

/**
 * Encoded lines on their way to a destination. A line stays here until it is known to have arrived,
 * so one that went to a deleted file can be written again.
 */
export class LineBuffer {
  /** Hears of lines that are lost after their `emit` has returned. Events are kept only for its sake. */
  onLoss: ((events: readonly LogEvent[]) => void) | undefined;
  readonly #destination: LineDestination;
  readonly #account: Account;
  readonly #output = new ByteWriter(FULL_BYTES + 4096);
  /** Where each line starts, and the last one ends. Reused, so only `#count + 1` entries are valid. */
  readonly #offsets: number[] = [0];
  #events: LogEvent[] = [];
  #count = 0;
  #sentCount = 0;

  constructor(destination: LineDestination, account: Account) {
    this.#destination = destination;
    this.#account = account;
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  get isFull(): boolean {
    return this.#output.length >= FULL_BYTES;
  }

  get heldCount(): number {
    return this.#count - this.#sentCount;
  }

  get heldBytes(): number {
    return this.#output.length - this.#offsets[this.#sentCount];
  }

  append(event: EventRecord, encode: EventEncoder): void {
    try {
      encode(event, this.#output);
    } catch (fault) {
      this.#output.length = this.#offsets[this.#count];
      // Counted without a call, for which an overflowing stack has no room.
      this.#account.failed++;
      this.#account.reportFailure(fault);
      throw fault;
    }
    this.#offsets[++this.#count] = this.#output.length;
    if (this.onLoss !== undefined) this.#events.push(keepable(event));
  }

  /** Writes the held lines without looking at the destination first, and keeps them for `settle`. */
  send(current?: LogEvent): void {
    const { bytes, length } = this.#output;
    let position = this.#offsets[this.#sentCount];
    if (position < length) {
      try {
        while (position < length) position += this.#destination.write(bytes, position, length);
      } catch (fault) {
        this.#giveUp(position, fault, current);
        // Any other caller has no event of its own to answer for.
        if (current !== undefined) throw fault;
        return;
      }
      this.#account.recover();
    }
    this.#account.written += this.heldCount;
    this.#sentCount = this.#count;
  }

  /** Writes all that has not arrived, and empties the buffer. Throws if `current` is lost. */
  settle(current?: LogEvent): void {
    if (this.#destination.confirm?.() === false) {
      this.#account.written -= this.#sentCount;
      this.#sentCount = 0;
    }
    this.send(current);
    this.#clear();
  }

  #giveUp(position: number, fault: unknown, current: LogEvent | undefined): void {
    let whole = this.#sentCount;
    while (this.#offsets[whole + 1] <= position) whole++;
    if (position > this.#offsets[whole]) this.#destination.retract?.(position - this.#offsets[whole]);
    const lostCount = this.#count - whole;
    const lost = this.#events.slice(-lostCount, current === undefined ? undefined : -1);
    this.#account.written += whole - this.#sentCount;
    this.#clear();
    this.#account.drop(lostCount, fault);
    if (lost.length > 0) this.onLoss?.(lost);
  }

  #clear(): void {
    this.#output.clear();
    this.#count = 0;
    this.#sentCount = 0;
    if (this.#events.length > 0) this.#events = [];
  }
}
