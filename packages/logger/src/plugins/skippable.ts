import type { Sink } from "../events/sink.js";
import type { PluginEntry } from "./plugin.js";

interface SkippableEntry extends PluginEntry<Sink> {
  readonly isSkippable: true;
}

/**
 * Marks a sink that a shared file may name for .NET alone. What would be an error in its arguments, or is
 * thrown by its `check`, skips it with one warning. So `check` must find all that would make `create` throw.
 */
export function skippable(entry: PluginEntry<Sink>): SkippableEntry {
  return { ...entry, isSkippable: true };
}

export function isSkippable(entry: PluginEntry<unknown>): boolean {
  return (entry as Partial<SkippableEntry>).isSkippable === true;
}
