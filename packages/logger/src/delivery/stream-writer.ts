import type { Formatter } from "../events/formatter.js";
import type { LogEvent } from "../events/log-event.js";
import { CompactJsonFormatter } from "../formatting/json/compact-json-formatter.js";
import { detached } from "../runtime/detached.js";
import { watchExit } from "../runtime/process-exit.js";
import { rateLimitedReporter } from "../runtime/report.js";
import { ReportableError } from "../runtime/self-log.js";
import { Account } from "./account.js";
import { keepable } from "./keepable.js";
import type { FailureListener, ManagedSink, SinkStats } from "./managed-sink.js";
import type { Stream } from "./streams.js";
import { Waiters } from "./waiters.js";

const STREAM_QUEUE_BYTES = 16_777_216;
/** What a waiting line costs beside its text. */
const LINE_BYTES = 64;

interface Line {
  text: string;
  readonly size: number;
  /** Kept only while a fallback may want it. */
  readonly event: LogEvent | undefined;
  /** The stream logged it from inside `write`. */
  readonly isEcho: boolean;
  next?: Line | undefined;
}

/** Gives a stream one line for each event, and holds lines within a limit while the stream asks for a pause. */
export class StreamWriter implements ManagedSink {
  readonly isManaged = true;
  readonly #account = new Account("Stream");
  readonly #waiters = new Waiters();
  readonly #exit = watchExit();
  readonly #reportExit = rateLimitedReporter();
  readonly #stream: Stream;
  readonly #formatter: Formatter;
  readonly #limit: number;
  /** The unsettled lines are one list. Those before `#unsent` are with the stream. */
  #oldest: Line | undefined;
  #unsent: Line | undefined;
  #newest: Line | undefined;
  #count = 0;
  #bytes = 0;
  /** Callbacks still to come for lines that are settled already. */
  #lateCallbacks = 0;
  #isPaused = false;
  #isSending = false;
  #isWritingEcho = false;
  #isListening = false;
  #fault: unknown;
  #refusal: ReportableError | undefined;
  #onFailure: FailureListener | undefined;

  constructor(stream: Stream, formatter: Formatter = new CompactJsonFormatter(), limit = STREAM_QUEUE_BYTES) {
    this.#stream = stream;
    this.#formatter = formatter;
    this.#limit = limit;
    this.#listen("on");
  }

  emit(event: LogEvent): void {
    if (!this.#isListening) this.#listen("on");
    const text = this.#format(event);
    const size = text.length + LINE_BYTES;
    const refusal = this.#refusalOf(size);
    if (refusal !== undefined) {
      this.#account.drop(1, refusal);
      throw refusal;
    }
    const line: Line = {
      text: this.#isPaused ? detached(text) : text,
      size,
      event: this.#onFailure && keepable(event),
      isEcho: this.#isSending,
    };
    if (this.#newest !== undefined) this.#newest.next = line;
    this.#newest = line;
    this.#oldest ??= line;
    this.#unsent ??= line;
    this.#count++;
    this.#bytes += size;
    this.#send();
    if (this.#count === 0) return;
    if (this.#exit.hasBegun) this.#endWithProcess();
    else this.#exit.tasks.add(this.#endWithProcess);
  }

  async flush(): Promise<void> {
    if (this.#count > 0) await this.#waiters.wait(this.#count);
    const stream = this.#stream;
    // pino's destinations buffer by themselves. On Node's streams, `flush` means something else.
    if (stream.writableLength !== undefined || typeof stream.flush !== "function" || stream.destroyed) return;
    await new Promise<void>((resolve) => {
      const result = stream.flush?.(() => resolve());
      if (stream.flush?.length === 0) resolve(result as undefined);
    });
  }

  /** The stream is the app's, and stays open. */
  async close(): Promise<void> {
    if (this.#count > 0) await this.flush();
    // A failed stream may be about to emit its error, which without a listener would end the process.
    if (this.#isListening && !this.#stream.errored && this.#lateCallbacks === 0) this.#listen("off");
  }

  stats(): SinkStats[] {
    return [this.#account.row(this.#count)];
  }

  onFailure(listener: FailureListener): void {
    this.#onFailure = listener;
  }

  abandon(): void {
    this.#dropAll(new ReportableError("closing ran out of time."));
  }

  #format(event: LogEvent): string {
    try {
      const text = this.#formatter.format(event);
      if (typeof text !== "string") throw new ReportableError("its formatter did not return text.");
      return text;
    } catch (fault) {
      this.#account.fail(fault);
      throw fault;
    }
  }

  #refusalOf(size: number): unknown {
    const stream = this.#stream;
    if (stream.errored || stream.destroyed || stream.writableEnded) return this.#endOfStream();
    // A stream that logs each line that it is given would never come to an end.
    if (this.#isSending && this.#isWritingEcho) return new ReportableError("the stream logs what it logged.");
    if (this.#count === 0 || this.#bytes + size <= this.#limit) return undefined;
    this.#refusal ??= new ReportableError(`the stream is behind by queueLimitBytes (${this.#limit}).`);
    return this.#refusal;
  }

  #endOfStream(): unknown {
    this.#fault ??= this.#stream.errored || new ReportableError("the stream has ended.");
    return this.#fault;
  }

  #send(): void {
    // A stream may log, or drain, from inside `write`.
    if (this.#isSending) return;
    this.#isSending = true;
    try {
      for (let line = this.#unsent; line !== undefined && !this.#isPaused; line = this.#unsent) {
        this.#unsent = line.next;
        this.#isWritingEcho = line.isEcho;
        this.#write(line);
      }
    } finally {
      this.#isSending = false;
    }
  }

  #write(line: Line): void {
    const stream = this.#stream;
    const { text } = line;
    line.text = "";
    if (stream.writableEnded || stream.destroyed) {
      // Writing would destroy a stream that is still finishing its earlier lines.
      this.#unsent = line;
      this.#isPaused = true;
      if (line === this.#oldest) this.#dropAll(this.#endOfStream());
      return;
    }
    try {
      if (stream.writableLength === undefined) {
        const result = stream.write(text) as PromiseLike<unknown> | boolean | undefined;
        this.#isPaused = result === false && typeof stream.on === "function";
        if (typeof result !== "object" || typeof result?.then !== "function") this.#settle();
        else this.#await(result);
      } else {
        const hasRoom = stream.write(text, this.#onWritten);
        this.#isPaused = hasRoom === false && stream.writableLength > 0;
        this.#settleIfIdle();
      }
    } catch (fault) {
      this.#settle(fault ?? new ReportableError("write threw."));
    }
  }

  #await(result: PromiseLike<unknown>): void {
    this.#isPaused = true;
    const done = (fault?: unknown): void => {
      this.#onWritten(fault);
      this.#resume();
    };
    result.then(
      () => done(),
      (fault) => done(fault ?? new ReportableError("write was rejected.")),
    );
  }

  /** A stream that writes at once calls back only on a later tick, which `process.exit` never reaches. */
  #settleIfIdle(): void {
    if (this.#stream.writableLength !== 0 || this.#stream.errored) return;
    while (this.#oldest !== this.#unsent) {
      this.#lateCallbacks++;
      this.#settle();
    }
  }

  readonly #onWritten = (fault?: unknown): void => {
    if (this.#lateCallbacks > 0) this.#lateCallbacks--;
    else if (this.#oldest !== this.#unsent) this.#settle(fault ?? undefined);
    if (this.#isPaused && this.#stream.writableLength === 0 && !fault) this.#resume();
  };

  #settle(fault?: unknown): void {
    const line = this.#removeOldest();
    if (line === undefined) return;
    if (fault === undefined) {
      this.#account.written++;
      if (this.#count === 0) this.#account.recover();
    } else {
      this.#account.fail(fault);
      if (line.event !== undefined) this.#onFailure?.([line.event]);
    }
  }

  #removeOldest(): Line | undefined {
    const line = this.#oldest;
    if (line === undefined) return undefined;
    this.#oldest = line.next;
    this.#bytes -= line.size;
    if (--this.#count === 0) {
      this.#newest = this.#unsent = undefined;
      this.#exit.tasks.delete(this.#endWithProcess);
    }
    this.#waiters.advance(1);
    return line;
  }

  #dropAll(fault: unknown): void {
    const count = this.#count;
    if (count === 0) return;
    for (let line = this.#oldest; line !== this.#unsent; line = line?.next) this.#lateCallbacks++;
    const events: LogEvent[] = [];
    for (let line = this.#removeOldest(); line !== undefined; line = this.#removeOldest()) {
      if (line.event !== undefined) events.push(line.event);
    }
    this.#isPaused = false;
    this.#account.drop(count, fault);
    if (events.length > 0) this.#onFailure?.(events);
  }

  readonly #resume = (): void => {
    this.#isPaused = false;
    this.#send();
  };

  readonly #onError = (fault: unknown): void => {
    this.#fault = fault;
    if (this.#count > 0) this.#dropAll(fault);
    else this.#account.drop(0, fault);
  };

  readonly #onClose = (): void => this.#dropAll(this.#endOfStream());

  readonly #endWithProcess = (): void => {
    // No `drain` will come, but a stream that writes at once can still take the rest.
    while (this.#unsent !== undefined && !this.#isSending && !this.#stream.writableLength) this.#resume();
    if (this.#count === 0) return;
    this.#reportExit(
      `The Stream sink had not finished with ${this.#count} of its events when the process ended.`,
    );
    this.#dropAll(new ReportableError("the process has ended."));
  };

  #listen(change: "on" | "off"): void {
    this.#isListening = change === "on";
    this.#stream[change]?.("drain", this.#resume);
    this.#stream[change]?.("error", this.#onError);
    this.#stream[change]?.("close", this.#onClose);
  }
}
