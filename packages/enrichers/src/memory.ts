import type { Enricher } from "@hushlog/logger";

/** Adds `MemoryUsage`: the bytes of JavaScript's heap that are in use at the event. */
export function withMemoryUsage(): Enricher {
  // `process.memoryUsage()` also asks the operating system, which takes many times as long.
  const { getHeapStatistics } = process.getBuiltinModule("node:v8");
  return { enrich: (_event, add) => add("MemoryUsage", getHeapStatistics().used_heap_size) };
}
