import { SelfLog } from "@hushlog/logger";
import { annotatedMembers, UNREADABLE } from "@hushlog/logger/internal/capture";
import { describeFault } from "@hushlog/logger/internal/runtime";
import { Structure } from "@hushlog/logger/internal/values";
import { FormattedMessage, formatMessage } from "./formatted-message.js";
import { messageText } from "./line-event.js";
import { holesOf } from "./line-outlet.js";
import type { Bindings, ChildLoggerOptions, Formatters, Logger, SerializerFn } from "./logger-types.js";
import { copyOfFields } from "./members.js";
import type { LoggerOptions } from "./option-types.js";
import { Redaction } from "./redaction.js";
import { stdSerializers } from "./serializers.js";

type Serializers = Readonly<Record<string, SerializerFn>>;
type SerializerList = readonly (readonly [key: string, serialize: SerializerFn])[];

/** The options that say what becomes of a call's arguments. */
interface Settings extends Pick<LoggerOptions, "mixin" | "mixinMergeStrategy" | "msgPrefix"> {
  readonly messageKey: string;
  readonly errorKey: string;
  readonly serializers: Serializers;
  readonly formatters: Formatters;
  readonly redaction: Redaction | undefined;
}

/** A call, read. */
export interface Call {
  fields: object | undefined;
  message: unknown;
}

/** Turns a call's arguments into fields and a message, as pino does under one set of options. */
export class Dialect {
  readonly #forBindings: SerializerList;
  readonly #forFields: SerializerList;
  readonly #changesMessage: boolean;

  constructor(readonly settings: Settings) {
    const { serializers, errorKey, messageKey, redaction } = settings;
    const listOf = (all: Serializers): SerializerList => Object.entries(all).filter(([, each]) => each);
    this.#forBindings = listOf(serializers);
    this.#forFields = listOf({ [errorKey]: serializers.err, ...serializers });
    this.#changesMessage = Object.hasOwn(serializers, messageKey) || Boolean(redaction?.replaces(messageKey));
  }

  /** This dialect itself for most children, which change none of it. */
  forChild({ serializers, formatters, redact, msgPrefix }: ChildLoggerOptions): Dialect {
    if (!serializers && !formatters && !redact && typeof msgPrefix !== "string") return this;
    const own = this.settings;
    return new Dialect({
      ...own,
      serializers: { ...own.serializers, ...serializers },
      formatters: {
        level: formatters?.level ?? own.formatters.level,
        log: formatters?.log ?? own.formatters.log,
      },
      redaction: redact ? new Redaction(redact) : own.redaction,
      msgPrefix: typeof msgPrefix === "string" ? (own.msgPrefix ?? "") + msgPrefix : own.msgPrefix,
    });
  }

  readBindings(given: object, format: Formatters["bindings"]): object {
    const members = annotatedMembers(given) ?? given;
    let bindings: Bindings = format ? format(members) : members;
    // These were once a child's options, and pino still leaves them out.
    if (
      (bindings.level ?? bindings.serializers ?? bindings.formatters ?? bindings.customLevels) !==
        undefined ||
      bindings.level === null
    ) {
      const { level, serializers, formatters, customLevels, ...others } = bindings;
      bindings = others;
    }
    return this.#shown(bindings, this.#forBindings);
  }

  readCall(args: readonly unknown[], level: number, logger: object): Call {
    const { msgPrefix, redaction, errorKey, messageKey, mixin, formatters } = this.settings;
    const first = args[0];
    const start =
      typeof first === "object" ? (first === null && args.length === 1 ? 0 : 1) : first === undefined ? 1 : 0;
    let message = args[start];
    if (msgPrefix !== undefined && message !== undefined && message !== null) message = msgPrefix + message;
    if (args.length > start + 1) message = formatMessage(message, args.slice(start + 1), redaction);
    let fields: Bindings | undefined;
    if (typeof first === "object" && first !== null) {
      fields = fieldsOf(first, errorKey);
      if (message === undefined && (first instanceof Error || fields[messageKey] === undefined))
        message = fields[errorKey]?.message;
    }
    if (mixin) fields = this.#mixed(fields ?? {}, level, logger as Logger);
    if (formatters.log) fields = formatters.log(fields ?? {});
    const isRedactable = redaction && typeof message === "object" && !(message instanceof FormattedMessage);
    if ((this.#changesMessage || isRedactable) && message !== undefined)
      message = this.#shownMessage(message);
    return { fields: fields ? this.#shown(fields, this.#forFields) : undefined, message };
  }

  #mixed(fields: object, level: number, logger: Logger): object {
    const { mixin, mixinMergeStrategy: merge } = this.settings;
    const mixed = mixin?.(fields, level, logger) as object;
    // A copy: a mixin that returns one object each time would otherwise gather every call's fields.
    // Where a spread comes first, Node 20 makes a hidden class for each result, at 25 times the cost.
    return merge ? merge(fields, mixed) : { __proto__: Object.prototype, ...mixed, ...fields };
  }

  /** The caller's own object when nothing in it changes. Serializers are few, so they are looked for in it. */
  #shown(fields: Bindings, serializers: SerializerList): Bindings {
    let shown = fields;
    for (let i = 0; i < serializers.length; i++) {
      const { 0: key, 1: serialize } = serializers[i];
      if (fields[key] === undefined || !Object.hasOwn(fields, key)) continue;
      if (shown === fields) shown = copyOfFields(fields);
      shown[key] = serialized(fields[key], serialize);
    }
    const { redaction } = this.settings;
    return redaction === undefined ? shown : redaction.apply(shown);
  }

  #shownMessage(message: unknown): unknown {
    let value = message;
    if (message instanceof FormattedMessage) {
      const { shape, values } = holesOf(message.template, message.values);
      value = messageText(message.template, new Structure(shape, values));
    }
    const { messageKey } = this.settings;
    return this.#shown({ [messageKey]: value }, this.#forBindings)[messageKey];
  }
}

function fieldsOf(first: Bindings, errorKey: string): Bindings {
  if (first.method && first.headers && first.socket) return stdSerializers.mapHttpRequest(first as never);
  if (typeof first.setHeader === "function") return stdSerializers.mapHttpResponse(first as never);
  return first instanceof Error ? { [errorKey]: first } : (annotatedMembers(first) ?? first);
}

/** A serializer may be what hides the value, so one that throws costs all of it. */
function serialized(value: unknown, serialize: SerializerFn): unknown {
  try {
    return serialize(value);
  } catch (fault) {
    SelfLog.write(`A serializer failed: ${describeFault(fault)}`);
    return UNREADABLE;
  }
}
