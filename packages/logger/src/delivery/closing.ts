import { LONGEST_TIMER_MS, realTimers } from "../runtime/timers.js";
import { forEachSink } from "./combined-sink.js";
import { type ManagedSink, treeOf } from "./managed-sink.js";
import { appointHeirs } from "./succession.js";

/** Whether `work` ended in time. The timer keeps the process alive, or a hung sink would end it mid-`await`. */
export function endsWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = realTimers.setTimeout(resolve, Math.min(milliseconds, LONGEST_TIMER_MS), false);
    void work.then(() => {
      realTimers.clearTimeout(timer);
      resolve(true);
    });
  });
}

/** The sinks of a pipeline that is closed or replaced, on their way out. */
export class Departure {
  /** The sinks whose counts end here. */
  readonly counted: readonly ManagedSink[];
  /** Resolves when all are closed, and never rejects. */
  readonly done: Promise<void>;
  readonly #closing: readonly ManagedSink[];

  /** Whatever is also among `successors`, however deep inside, is flushed and left open. */
  constructor(sinks: readonly ManagedSink[], successors: readonly ManagedSink[]) {
    const kept = successors.flatMap(treeOf);
    const keptSources = new Set(kept.map((sink) => sink.source ?? sink));
    const leaving = (sink: ManagedSink): ManagedSink[] =>
      without(sink, (part) => keptSources.has(part.source ?? part));
    this.counted = sinks.flatMap((sink) => without(sink, (part) => kept.includes(part)));
    this.#closing = sinks.flatMap(leaving);
    appointHeirs(sinks, successors);
    const replaced = sinks.filter((sink) => !successors.includes(sink));
    this.done = forEachSink(replaced, async (sink) => {
      await forEachSink([sink], () => sink.flush?.());
      await forEachSink(leaving(sink), (part) => part.close?.());
    });
  }

  /** Stops waiting. A sink behind one that hangs has not had its turn to close, and gets it now. */
  abandon(): void {
    void forEachSink(this.#closing, (sink) => sink.abandon?.());
    const leaves = this.#closing.flatMap(treeOf).filter((sink) => sink.parts === undefined);
    void forEachSink(leaves, (sink) => sink.close?.());
  }
}

/** The largest pieces of `sink` that hold nothing that is kept. */
function without(sink: ManagedSink, isKept: (sink: ManagedSink) => boolean): ManagedSink[] {
  if (isKept(sink)) return [];
  if (!treeOf(sink).some(isKept)) return [sink];
  return (sink.parts ?? []).flatMap((part) => without(part, isKept));
}
