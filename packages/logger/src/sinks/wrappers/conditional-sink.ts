import type { Filter } from "../../pipeline/stages.js";
import { manage, wrapSink } from "../managed-sink.js";
import type { Sink } from "../sink.js";

/** Gives `sink` only the events that `filter` passes. */
export function conditionalSink(filter: Filter, sink: Sink): Sink {
  const inner = manage(sink);
  return wrapSink(inner, (event) => {
    if (filter.isEnabled(event)) inner.emit(event);
  });
}
