import { type ManagedSink, treeOf } from "./managed-sink.js";

/** A sink whose queue can outlive it, in the sink that a reload puts in its place. */
export interface QueueingSink extends ManagedSink {
  /** Sinks of one kind can deliver each other's queues. */
  readonly queueKind: string;
  /** It is being replaced, by `heir` if there is one. */
  retire(heir: this | undefined): void;
}

/** Tells each queueing sink inside `leaving` which of those inside `arriving` takes its place. */
export function appointHeirs(leaving: readonly ManagedSink[], arriving: readonly ManagedSink[]): void {
  const [before, after] = [leaving, arriving].map((sinks) =>
    [...new Set(sinks.flatMap(treeOf))].filter(isQueueing),
  );
  const heirs = new Map<QueueingSink, QueueingSink>();
  // First those whose address has stayed, then those whose address was changed.
  for (const keyOf of [kindAndAddressOf, (sink: QueueingSink) => sink.queueKind]) {
    const old = before.filter((sink) => !heirs.has(sink) && !after.includes(sink));
    const fresh = after.filter((sink) => ![...heirs.values(), ...before].includes(sink));
    for (const sink of old) {
      const [peers, candidates] = [old, fresh].map((all) =>
        all.filter((each) => keyOf(each) === keyOf(sink)),
      );
      // Where sinks were added or removed too, a guess could send events to a place that was not meant for them.
      if (peers.length === candidates.length) heirs.set(sink, candidates[peers.indexOf(sink)]);
    }
  }
  for (const sink of before) if (!after.includes(sink)) sink.retire(heirs.get(sink));
}

function isQueueing(sink: ManagedSink): sink is QueueingSink {
  return "queueKind" in sink;
}

function kindAndAddressOf(sink: QueueingSink): string {
  return `${sink.queueKind} ${sink.stats()[0].destination}`;
}
