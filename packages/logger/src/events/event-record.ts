import { recapture } from "../capture/recapture.js";
import { type CaptureSettings, DEFAULT_CAPTURE } from "../capture/settings.js";
import { Snapshot } from "../capture/snapshot.js";
import { entriesOf } from "../capture/summaries.js";
import { errorText } from "../rendering/text/error-text.js";
import { renderHole, renderMessage } from "../rendering/text/render-message.js";
import type { MessageTemplate } from "../templates/message-template.js";
import type { CaptureMode } from "../templates/parse.js";
import type { CapturedError } from "../values/captured-error.js";
import { type PropertyValue, toPlainObject, toPlainValue } from "../values/plain-values.js";
import { Shape } from "../values/shape.js";
import { stringOf, type Value } from "../values/values.js";
import { applyChanges, untrustedTemplate } from "./event-changes.js";
import type {
  EventChanges,
  FullLogEvent,
  FullLoggedError,
  RenderOptions,
  TemplateHole,
} from "./full-log-event.js";
import { eventRankOf, LEVELS, type LogLevel } from "./levels.js";
import type { LogEvent } from "./log-event.js";
import { fromLoggedError, toLoggedError } from "./logged-errors.js";

/** What a mask stage leaves on an event, so that properties added after it are masked too. Never throws. */
export interface PropertyMask {
  /** The name to store; `taken` says whether the event has a property of some name already. */
  maskName(name: string, taken: (name: string) => boolean): string;
  maskValue(name: string, value: Value, event: EventRecord): Value;
  /** Masks the template, the properties and the error. */
  maskEvent(event: EventRecord): void;
}

const SHORT_STRING = 1024;
const FEW_PROPERTIES = 64;

/** The event that each result of `with` was first copied from. */
const originals = new WeakMap<object, EventRecord>();

/** `readonly` keeps other files from writing an event's fields, at no cost to those that read them. */
type Fields = { -readonly [Name in keyof EventRecord]: EventRecord[Name] };

/** The one implementation of `LogEvent`. Built-in stages read its fields directly, and only it writes them. */
export class EventRecord implements FullLogEvent {
  /** Also knows the events of another copy of this package, but no object that only inherits from an event. */
  static is(event: LogEvent): event is EventRecord {
    return #settings in event || Object.hasOwn(Object.getPrototypeOf(event) ?? event, RECORD);
  }

  /** The properties' names; `values` runs parallel to it and belongs to this event alone. */
  readonly shape: Shape = Shape.empty;
  readonly values: readonly Value[] = [];
  readonly capturedError: CapturedError | undefined;
  readonly traceId: string | undefined;
  readonly spanId: string | undefined;
  /** What an adapter keeps for its own sinks. Copies lack it. V8 would not inline the constructor of a subclass. */
  readonly companion: unknown;
  // Private: a sink that inspects the event must not reach a masker's keys and caches.
  readonly #settings: CaptureSettings;
  #snapshot: Snapshot | undefined;
  #masks: readonly PropertyMask[] | undefined;

  constructor(
    /** Epoch milliseconds. */
    readonly time: number,
    readonly rank: number,
    readonly template: MessageTemplate,
    settings: CaptureSettings,
  ) {
    this.#settings = settings;
  }

  get timestamp(): Date {
    return new Date(this.time);
  }

  get level(): LogLevel {
    return LEVELS[this.rank];
  }

  get messageTemplate(): string {
    return this.template.text;
  }

  get properties(): Record<string, PropertyValue> {
    return toPlainObject(this.shape.keys, this.values);
  }

  get error(): FullLoggedError | undefined {
    return this.capturedError && toLoggedError(this.capturedError);
  }

  getProperty(name: string): PropertyValue | undefined {
    const value = this.get(name);
    return value === undefined ? undefined : toPlainValue(value);
  }

  get propertyNames(): readonly string[] {
    return [...this.shape.keys];
  }

  get tokens(): readonly (string | TemplateHole)[] {
    // Copies, because events share their template.
    return this.template.tokens.map((token) => (typeof token === "string" ? token : { ...token }));
  }

  get errorText(): string | undefined {
    return this.capturedError && errorText(this.capturedError);
  }

  renderMessage(options?: RenderOptions): string {
    if (options?.quoteStrings !== false) return renderMessage(this);
    const texts = this.template.tokens.map((token) =>
      typeof token === "string" ? token : this.renderHole(token, options),
    );
    return texts.join("");
  }

  renderHole(hole: TemplateHole, options?: RenderOptions): string {
    const isBare = options?.quoteStrings === false && stringOf(this.get(hole.name)) !== undefined;
    return renderHole(isBare ? { ...hole, format: "l" } : hole, this);
  }

  with(changes: EventChanges): EventRecord {
    const copy = this.copy(this.#settings, changes.timestamp?.getTime());
    if (changes.level !== undefined) (copy as Fields).rank = eventRankOf(changes.level);
    applyChanges(copy, changes, this.#settings, this.#masks ?? []);
    originals.set(copy, originals.get(this) ?? this);
    return copy;
  }

  /**
   * Becomes what an enricher returned, if that is a changed copy of this event. Properties from
   * `firstAdded` on are that enricher's too, and stay.
   */
  adopt(result: unknown, firstAdded: number): boolean {
    if (originals.get(result as object) !== this) return false;
    const { time, rank, template, shape, values, capturedError, traceId, spanId } = result as EventRecord;
    const added = this.shape.keys.map((name, index) => [name, this.values[index]] as const).slice(firstAdded);
    Object.assign(this, { time, rank, template, shape, values: [...values], capturedError, traceId, spanId });
    this.#masks = (result as EventRecord).#masks;
    for (const [name, value] of added) this.add(name, value);
    return true;
  }

  get(name: string): Value | undefined {
    const index = this.shape.indexOf(name);
    return index < 0 ? undefined : this.values[index];
  }

  /** Captures with this event's policies, within this event's budget. */
  capture(value: unknown, mode: CaptureMode): Value {
    // Plain scalars are most of what is logged, and need no snapshot.
    const length =
      typeof value === "string" ? value.length : typeof value === "number" ? 0 : SHORT_STRING + 1;
    if (
      length <= SHORT_STRING &&
      (mode === "default" || (mode === "destructure" && this.#hasRoomFor(length)))
    )
      return value as Value;
    return this.snapshot().capture(value, mode);
  }

  snapshot(): Snapshot {
    this.#snapshot ??= new Snapshot(this.#settings);
    return this.#snapshot;
  }

  /** Adds a property, unless the event has one of that name. */
  add(name: string, value: Value): void {
    const shape = this.shape.with(name);
    if (shape === this.shape) return;
    if (this.#masks === undefined) {
      this.#append(shape, value);
    } else {
      this.#addMasked(name, value, this.#masks);
    }
  }

  /** Adds a property, or replaces the one of that name. */
  set(name: string, value: Value): void {
    const index = this.shape.indexOf(name);
    if (index < 0) this.add(name, value);
    else this.setValueAt(index, this.#maskValue(name, value));
  }

  /** For a new event whose template has `simpleShape`: each argument from `start` on fills one hole. */
  fillHoles(simpleShape: Shape, call: readonly unknown[], start: number): void {
    const { bindings } = this.template;
    const values = this.values as Value[];
    for (let i = 0; i < bindings.length; i++) values.push(this.capture(call[start + i], bindings[i].mode));
    (this as Fields).shape = simpleShape;
  }

  // The setters below mask nothing: they are for what comes before the mask stage, or is masked already.

  setTemplate(template: MessageTemplate): void {
    (this as Fields).template = template;
  }

  /** The event takes `values` for its own. */
  setProperties(shape: Shape, values: Value[]): void {
    (this as Fields).shape = shape;
    (this as Fields).values = values;
  }

  setValueAt(index: number, value: Value): void {
    (this.values as Value[])[index] = value;
  }

  setError(error: CapturedError | undefined): void {
    (this as Fields).capturedError = error;
  }

  setTrace(traceId: string | undefined, spanId: string | undefined): void {
    (this as Fields).traceId = traceId;
    (this as Fields).spanId = spanId;
  }

  setCompanion(companion: unknown): void {
    (this as Fields).companion = companion;
  }

  /** From now on, whatever is added passes through `masks`, on copies too. */
  maskAdditionsWith(masks: readonly PropertyMask[]): void {
    this.#masks = this.#masks === undefined ? masks : [...this.#masks, ...masks];
  }

  /** An event that a sub-logger can add to, with that logger's capture settings. */
  copy(settings: CaptureSettings = this.#settings, time: number = this.time): EventRecord {
    const copy = new EventRecord(time, this.rank, this.template, settings);
    copy.setProperties(this.shape, this.values.slice());
    copy.setError(this.capturedError);
    copy.setTrace(this.traceId, this.spanId);
    copy.#masks = this.#masks;
    return copy;
  }

  toJSON(): object {
    const { timestamp, level, messageTemplate, properties, error, traceId, spanId } = this;
    return { timestamp, level, messageTemplate, properties, error, traceId, spanId };
  }

  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return this.toJSON();
  }

  /** Beyond the first few, values must count toward the budget. */
  #hasRoomFor(length: number): boolean {
    const { maximumStringLength, maximumDepth } = this.#settings;
    return length <= maximumStringLength && maximumDepth > 0 && this.values.length < FEW_PROPERTIES;
  }

  #addMasked(name: string, value: Value, masks: readonly PropertyMask[]): void {
    const masked = this.#maskValue(name, value);
    let maskedName = name;
    for (const mask of masks)
      maskedName = mask.maskName(maskedName, (other) => this.shape.indexOf(other) >= 0);
    const shape = this.shape.with(maskedName);
    if (shape !== this.shape) this.#append(shape, masked);
  }

  #append(shape: Shape, value: Value): void {
    (this as Fields).shape = shape;
    (this.values as Value[]).push(value);
  }

  #maskValue(name: string, value: Value): Value {
    let masked = value;
    for (const mask of this.#masks ?? []) masked = mask.maskValue(name, masked, this);
    return masked;
  }
}

const RECORD = Symbol.for("hushlog.record");
Object.defineProperty(EventRecord.prototype, RECORD, { value: true });

/** The event itself if a logger made it; for any other object that fits `LogEvent`, a record of what it shows. */
export function recordOf(event: LogEvent): EventRecord {
  return EventRecord.is(event) ? event : recordFrom(event);
}

/** Any `LogEvent`, with the members of `FullLogEvent`. */
export function fullEvent(event: LogEvent): FullLogEvent {
  return recordOf(event);
}

function recordFrom(event: LogEvent): EventRecord {
  const { timestamp, level, messageTemplate, error } = event;
  const template = untrustedTemplate(messageTemplate);
  const record = new EventRecord(timestamp.getTime(), eventRankOf(level), template, DEFAULT_CAPTURE);
  for (const [name, value] of entriesOf(event.properties)) record.add(name, recapture(value));
  record.setError(error && fromLoggedError(error));
  record.setTrace(event.traceId, event.spanId);
  return record;
}
