import { recordOf } from "../events/event-record.js";
import { LevelSwitch } from "../events/level-switch.js";
import { type LevelName, rankOf } from "../events/levels.js";
import { warnOfUnknownOptions } from "../runtime/arguments.js";
import { type ManagedSink, withEmit } from "./managed-sink.js";

/** Limits one sink to some of the events that pass the logger's own level. */
export interface SinkOptions {
  readonly restrictedToMinimumLevel?: LevelName | undefined;
  /** Replaces `restrictedToMinimumLevel`. */
  readonly levelSwitch?: LevelSwitch | undefined;
}

/** For a sink's factory: warns of an option that is neither among its `declared` arguments nor of `SinkOptions`. */
export function warnOfUnknownArguments(factory: string, args: object | undefined, declared: object): void {
  warnOfUnknownOptions(factory, args, [...Object.keys(declared), "restrictedToMinimumLevel", "levelSwitch"]);
}

export function restrictedSink(inner: ManagedSink, options: SinkOptions): ManagedSink {
  if (options.levelSwitch === undefined && options.restrictedToMinimumLevel === undefined) return inner;
  const levelSwitch = options.levelSwitch ?? new LevelSwitch(options.restrictedToMinimumLevel);
  return withEmit(inner, (event) => {
    if (recordOf(event).rank >= rankOf(levelSwitch.minimumLevel)) inner.emit(event);
  });
}
