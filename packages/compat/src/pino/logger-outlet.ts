import type { FullLogger } from "@hushlog/logger";
import { kindOf } from "@hushlog/logger/internal/capture";
import { LEVELS } from "@hushlog/logger/internal/events";
import { MessageTemplate } from "@hushlog/logger/internal/templates";
import { FormattedMessage } from "./formatted-message.js";
import type { LineLevel } from "./levels.js";
import { Members } from "./members.js";
import type { Outlet } from "./outlet.js";

type Write = (...call: unknown[]) => void;

/** Passes calls on to a hushlog logger, whose own levels, policies, masking and sinks then apply. */
export class LoggerOutlet implements Outlet {
  constructor(
    readonly delivery: FullLogger,
    readonly keys: { readonly errorKey: string; readonly nestedKey: string | undefined },
    readonly bindings: Members = new Members(),
  ) {}

  bind(bindings: object): Outlet {
    const members = this.bindings.copy();
    members.addFields(bindings);
    return new LoggerOutlet(this.delivery.child(bindings), this.keys, members);
  }

  isEnabled({ rank }: LineLevel): boolean {
    return this.delivery.isEnabled(LEVELS[rank]);
  }

  write({ rank }: LineLevel, fields: object | undefined, message: unknown): void {
    const { errorKey, nestedKey } = this.keys;
    const error = (fields as Record<string, unknown> | undefined)?.[errorKey];
    const leading = [
      kindOf(error) === "error" ? error : undefined,
      fields && nestedKey ? { [nestedKey]: fields } : fields,
    ];
    (this.delivery.write as Write)(LEVELS[rank], ...leading, ...messageArguments(message));
  }

  countDropped(): void {
    // A logger has no way to be told of an event but to be given one.
    this.delivery.warning(
      "An event was dropped: it was logged while another nested event was being written.",
    );
  }
}

function messageArguments(message: unknown): unknown[] {
  if (message instanceof FormattedMessage) return [message.template, ...message.values];
  if (typeof message === "string") return [MessageTemplate.fromValue(message)];
  return message === undefined ? [] : ["{@Value}", message];
}
