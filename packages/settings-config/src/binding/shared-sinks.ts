import type { Sink } from "@hushlog/logger";
import { type ManagedSink, manage, wrapSink } from "@hushlog/logger/internal";

const holdings = new WeakMap<Sink, { readonly managed: ManagedSink; holders: number }>();

/**
 * A module may export one sink object, which the pipelines before and after a reload then both hold.
 * Only the last to let go closes it.
 */
export function shareSink(sink: Sink, name: string): ManagedSink {
  const holding = holdings.get(sink) ?? { managed: manage(sink, name), holders: 0 };
  holdings.set(sink, holding);
  holding.holders++;
  let isHeld = true;
  return {
    ...wrapSink(holding.managed, (event) => holding.managed.emit(event)),
    close() {
      if (!isHeld) return undefined;
      isHeld = false;
      return --holding.holders === 0 ? holding.managed.close?.() : undefined;
    },
  };
}
