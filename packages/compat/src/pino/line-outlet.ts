import { DEFAULT_CAPTURE } from "@hushlog/logger/internal/capture";
import type { ManagedSink } from "@hushlog/logger/internal/delivery";
import { EventRecord } from "@hushlog/logger/internal/events";
import { Pipeline, PipelineHandle } from "@hushlog/logger/internal/pipeline";
import { describeFault, rateLimitedReporter } from "@hushlog/logger/internal/runtime";
import type { MessageTemplate } from "@hushlog/logger/internal/templates";
import { Structure } from "@hushlog/logger/internal/values";
import { withSensitiveDataMasking } from "@hushlog/masking";
import { FormattedMessage } from "./formatted-message.js";
import type { LineLevel } from "./levels.js";
import { liftStack } from "./lifted-stack.js";
import type { Line, LineLayout } from "./line-event.js";
import { Members } from "./members.js";
import type { LoggerOptions, TimeFn } from "./option-types.js";
import type { Outlet } from "./outlet.js";
import { epochTime, nullTime } from "./time-functions.js";

/** What a logger and its children share. */
interface Shared {
  readonly handle: PipelineHandle;
  readonly layout: LineLayout;
  readonly nestedKey: string | undefined;
  /** Undefined for the usual time. */
  readonly time: TimeFn | undefined;
  /** Only where no rule of the user's can name the stack, which would not find it in the event's error. */
  readonly liftsStacks: boolean;
  readonly report: (message: string) => void;
}

/** Makes pino's lines in a pipeline of its own, which masks them and gives them to `sink`. */
export function lineOutlet(sink: ManagedSink, layout: LineLayout, options: LoggerOptions): Outlet {
  const { masking = true, nestedKey } = options;
  // Not by `LoggerConfiguration`, which would bring the code of hushlog's own calls into start-up.
  const pipeline = new Pipeline({
    minimumLevel: undefined,
    overrides: new Map(),
    destructuring: [],
    enrichers: masking === false ? [] : [withSensitiveDataMasking(masking === true ? undefined : masking)],
    filters: [],
    sinks: [sink],
    auditSinks: [],
  });
  // As in pino, a `timestamp` that is there and undefined means none.
  const { timestamp } = { timestamp: true, ...options };
  const time = typeof timestamp === "function" ? timestamp : timestamp ? epochTime : nullTime;
  const shared: Shared = {
    handle: new PipelineHandle(pipeline),
    layout,
    nestedKey: nestedKey || undefined,
    time: time === epochTime ? undefined : time,
    liftsStacks: typeof masking !== "object",
    report: rateLimitedReporter(),
  };
  return new LineOutlet(shared, new Members());
}

class LineOutlet implements Outlet {
  constructor(
    readonly shared: Shared,
    readonly bindings: Members,
  ) {}

  get delivery(): Outlet["delivery"] {
    return this.shared.handle;
  }

  bind(bindings: object): Outlet {
    const members = this.bindings.copy();
    members.addFields(bindings);
    return new LineOutlet(this.shared, members);
  }

  isEnabled(): boolean {
    return true;
  }

  write(level: LineLevel, fields: object | undefined, message: unknown, logger: object): void {
    const { handle, layout, nestedKey, time, liftsStacks } = this.shared;
    try {
      const isFormatted = typeof message === "object" && message instanceof FormattedMessage;
      const template = isFormatted ? message.template : layout.literal;
      const members = isFormatted ? this.#afterHoles(template, message.values) : this.bindings.copy();
      if (fields !== undefined) {
        if (nestedKey === undefined) members.addFields(fields);
        else addNested(members, nestedKey, fields);
      }
      if (!isFormatted && message !== undefined) members.addField(layout.messageKey, message);
      const { shape, values, repeats } = members;
      const timeText = time?.();
      const event = new EventRecord(Date.now(), level.rank, template, DEFAULT_CAPTURE);
      event.setProperties(shape, values);
      const errorIndex = liftsStacks && members.hasObjects ? shape.indexOf(layout.errorKey) : -1;
      if (errorIndex >= 0) event.setError(liftStack(values, errorIndex));
      const holeCount = isFormatted ? template.holes.length : 0;
      event.setCompanion({
        event,
        layout,
        level,
        timeText,
        logger,
        repeats,
        holeCount,
        errorIndex,
      } satisfies Line);
      handle.pipeline.process(event);
    } catch (fault) {
      // Counted without a call, for which an overflowing stack has no room.
      handle.pipeline.sinks.outOfStack++;
      try {
        this.shared.report(`An event could not be captured: ${describeFault(fault)}`);
      } catch {}
    }
  }

  countDropped(): void {
    this.shared.handle.pipeline.sinks.countDropped();
  }

  #afterHoles(template: MessageTemplate, values: readonly unknown[]): Members {
    const members = holesOf(template, values);
    for (const [key, value] of this.bindings.entries()) members.add(key, value);
    return members;
  }
}

/** One member for each hole. */
export function holesOf({ holes }: MessageTemplate, values: readonly unknown[]): Members {
  const members = new Members();
  holes.forEach(({ name }, index) => {
    members.addField(name, values[index]);
    if (members.values.length === index) members.add(name, null);
  });
  return members;
}

function addNested(members: Members, key: string, fields: object): void {
  const nested = new Members();
  nested.addFields(fields);
  if (nested.values.length > 0) members.add(key, new Structure(nested.shape, nested.values));
}
