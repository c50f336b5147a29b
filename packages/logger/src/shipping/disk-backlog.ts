import { rateLimitedReporter } from "../runtime/report.js";
import { describeFault } from "../runtime/self-log.js";
import { sharedState } from "../runtime/shared-state.js";
import { type Amount, type Backlog, type BacklogOwner, batchLength } from "../sinks/batching/backlog.js";
import type { Line } from "./line.js";
import { RENEWAL_MS } from "./ownership.js";
import { type BufferPlace, CHECKSUM_BYTES, Segment } from "./segment.js";

export interface BufferSettings extends BufferPlace {
  /** The sink's. */
  readonly name: string;
  /** In bytes, for the buffer and for the file of refused events. */
  readonly limit: number;
  readonly rejectedLimit: number;
}

/** One file is in memory while it is sent. */
const SEGMENT_BYTES = 4 * 1024 * 1024;

/** For each buffer's place, how to make the sink that opened it last look for files. */
function latestSinks(): Map<string, () => void> {
  return sharedState("bufferPlaces", () => new Map());
}

/** Writes each event to a file before the log call returns. While the disk refuses, `spare` takes over. */
export class DiskBacklog implements Backlog<string> {
  readonly #settings: BufferSettings;
  readonly #spare: Backlog<string>;
  readonly #owner: BacklogOwner;
  readonly #place: string;
  readonly #renewal: NodeJS.Timeout;
  readonly #report = rateLimitedReporter();
  /** Oldest first. Only the last can be open. */
  #segments: Segment[] = [];
  /** The one being sent, and what `take` has yet to give of it. */
  #current: { segment: Segment; lines: Line[]; taken: number; sentBefore: number } | undefined;
  #count = 0;
  #bytes = 0;

  constructor(settings: BufferSettings, spare: Backlog<string>, owner: BacklogOwner) {
    this.#settings = settings;
    this.#spare = spare;
    this.#owner = owner;
    this.#place = settings.base + settings.extension;
    latestSinks().set(this.#place, this.#renew);
    this.#renewal = setInterval(this.#renew, RENEWAL_MS).unref();
    this.refresh();
  }

  get count(): number {
    return this.#count + this.#spare.count;
  }

  get bytes(): number {
    return this.#bytes + this.#spare.bytes;
  }

  add(line: Line): boolean {
    const size = CHECKSUM_BYTES + line.size;
    if (this.#bytes + size > this.#settings.limit) return false;
    try {
      this.#openSegment().append(line.payload);
    } catch (fault) {
      this.#retireLast();
      const { name } = this.#settings;
      this.#report(
        `The ${name} sink cannot write its disk buffer, so events wait in memory: ${describeFault(fault)}`,
      );
      return this.#spare.add(line);
    }
    this.#count++;
    this.#bytes += size;
    return true;
  }

  take(limit: Amount): Line[] {
    // What is only in memory is most at risk, so it goes first.
    if (this.#spare.count > 0) return this.#spare.take(limit);
    while (this.#current === undefined && this.#segments.length > 0) this.#loadOldest();
    const current = this.#current;
    if (current === undefined) return [];
    const start = current.taken;
    current.taken += batchLength(current.lines, limit, start);
    this.#count -= current.taken - start;
    return current.lines.slice(start, current.taken);
  }

  release(): void {
    this.#spare.release();
    if (this.#current === undefined) return;
    const { segment, lines, taken, sentBefore } = this.#current;
    if (taken < lines.length) {
      // Damaged lines are not counted here, which errs toward a repeat.
      segment.markSent(sentBefore + taken);
    } else {
      this.#current = undefined;
      this.#finish(segment);
    }
  }

  takeUnstored(): Line[] {
    return this.#spare.takeUnstored();
  }

  refresh(): void {
    if (this.#successor() !== undefined) return;
    const adopted = Segment.adoptAbandoned(this.#settings);
    for (const { lines, sent, bytes } of adopted) {
      this.#count += lines - sent;
      this.#bytes += bytes;
    }
    this.#segments = [...adopted, ...this.#segments];
  }

  handOver(): boolean {
    const successor = this.#successor();
    if (successor === undefined) return false;
    for (const segment of this.#held()) segment.release();
    this.#segments = [];
    this.#current = undefined;
    this.#count = this.#bytes = 0;
    successor();
    return true;
  }

  close(): void {
    if (this.#successor() === undefined) latestSinks().delete(this.#place);
    clearInterval(this.#renewal);
    for (const segment of this.#held()) segment.release();
  }

  #held(): Segment[] {
    return this.#current === undefined ? this.#segments : [this.#current.segment, ...this.#segments];
  }

  #successor(): (() => void) | undefined {
    const latest = latestSinks().get(this.#place);
    return latest === this.#renew ? undefined : latest;
  }

  readonly #renew = (): void => {
    for (const segment of this.#held()) segment.renewLease();
    this.refresh();
    this.#owner.wake();
  };

  /** Files are small beside the limit, because room comes back only a whole file at a time. */
  #openSegment(): Segment {
    const last = this.#segments.at(-1);
    if (last?.isOpen && last.bytes < Math.min(SEGMENT_BYTES, this.#settings.limit / 4)) return last;
    last?.seal();
    const segment = Segment.create(this.#settings);
    this.#segments.push(segment);
    return segment;
  }

  /** A failed write may have left half a line, after which nothing can be appended. */
  #retireLast(): void {
    const last = this.#segments.at(-1);
    last?.seal();
    if (last?.lines === 0) this.#finish(this.#segments.pop() as Segment);
  }

  #loadOldest(): void {
    const segment = this.#segments[0];
    const unsent = segment.readUnsent();
    this.#segments.shift();
    const lines = unsent.flatMap((payload) =>
      payload === undefined
        ? []
        : [{ payload, size: Buffer.byteLength(payload) + 1, queuedAt: 0, isStored: true }],
    );
    if (lines.length > 0) this.#current = { segment, lines, taken: 0, sentBefore: segment.sent };
    else this.#finish(segment);
    this.#count -= unsent.length - lines.length;
    this.#owner.lose(unsent.length - lines.length, "their part of the disk buffer is damaged or gone");
  }

  #finish(segment: Segment): void {
    segment.sent = segment.lines;
    segment.release();
    this.#bytes -= segment.bytes;
  }
}
