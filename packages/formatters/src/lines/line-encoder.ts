import type { EventRecord } from "@hushlog/logger/internal/events";
import type { EventEncoder } from "@hushlog/logger/internal/formatting";
import { ByteWriter, Fragment } from "@hushlog/logger/internal/rendering";
import { Shape, type ShapeDeriver, type Value } from "@hushlog/logger/internal/values";
import { describesRequest, requestOf } from "./http-request.js";
import { type Fields, group, type LineFormat } from "./line-format.js";
import { PropertyNames } from "./property-names.js";
import { isRepeat, mayRepeat, repeatsError } from "./repeats.js";
import { writeShortened } from "./shortening.js";
import { perMillisecond } from "./time.js";

/** Leaves room for the members that cannot be shortened. */
export const SMALLEST_LIMIT = 2048;
const NO_KEYS: readonly string[] = [];

/** What a line can know from its properties' names alone. */
interface Plan {
  readonly keys: readonly string[];
  readonly openings: readonly Fragment[];
  /** Nothing but the values is left to look at. */
  readonly isUsual: boolean;
  readonly hasRequest: boolean;
  /** The properties that keep their name only with a value that fits. */
  readonly doubtful: readonly number[];
}

/** Writes events as `format` lays them out. */
export function lineEncoder(format: LineFormat): EventEncoder {
  const writer = new LineWriter(format);
  const encode: EventEncoder = (event, output) => writer.write(event, output);
  const { maximumBytes } = format;
  if (maximumBytes === undefined) return encode;
  if (!(maximumBytes >= SMALLEST_LIMIT))
    throw new RangeError(`maximumBytes must be a number of at least ${SMALLEST_LIMIT}.`);
  return (event, output) => {
    const start = output.length;
    writer.write(event, output);
    if (output.length - start > maximumBytes) writeShortened(event, output, start, maximumBytes, encode);
  };
}

class LineWriter implements ShapeDeriver<Plan> {
  readonly #format: LineFormat;
  readonly #names: PropertyNames;
  readonly #openings: ShapeDeriver<Fragment[]>;
  readonly #opening: (time: number, rank: number) => Fragment;
  readonly #messageOpening: Fragment;
  readonly #constants: Fragment;
  readonly #end: Fragment;

  constructor(format: LineFormat) {
    const { syntax, messageKey, endsWithMessage, constants = {}, propertiesKey } = format;
    this.#format = format;
    this.#openings = { fromKeys: (keys) => keys.map((key) => new Fragment(syntax.openingOf(key))) };
    const traceKeys = Object.keys(format.trace?.("", "") ?? {});
    const ownKeys = [
      ...Object.keys(format.opening(0, 0)),
      messageKey,
      ...Object.keys(constants),
      ...traceKeys,
    ];
    this.#names = new PropertyNames(format, propertiesKey === undefined ? ownKeys : [], syntax.keyOf);
    const textOf = (fields: Fields): string =>
      ByteWriter.textOf((output) => this.#writeFields(fields, output));
    const constantText = textOf(constants);
    const messageOpening = syntax.openingOf(messageKey);
    // One copy then serves all that comes before the first thing that differs between events.
    const afterOpening = endsWithMessage ? constantText : messageOpening;
    this.#opening = perMillisecond(
      (time, rank) => syntax.start + (textOf(format.opening(time, rank)) + afterOpening).slice(1),
    );
    this.#messageOpening = new Fragment(messageOpening);
    this.#constants = new Fragment(constantText);
    this.#end = new Fragment(syntax.end);
  }

  fromKeys(names: readonly string[]): Plan {
    const keys = this.#names.keysFor(names);
    const hasRequest = this.#format.request !== undefined && describesRequest(names);
    const doubtful = names.flatMap((name, index) => (this.#names.dependsOnValue(name) ? index : []));
    const omits = this.#format.omitted?.some((name) => names.includes(name)) ?? false;
    return {
      keys,
      openings: this.#openings.fromKeys(keys),
      isUsual: !hasRequest && !omits,
      hasRequest,
      doubtful,
    };
  }

  write(event: EventRecord, output: ByteWriter): void {
    const format = this.#format;
    const { syntax, endsWithMessage } = format;
    if (format.writeOpening?.(event, output))
      output.writeFragment(endsWithMessage ? this.#constants : this.#messageOpening);
    else output.writeFragment(this.#opening(event.time, event.rank));
    if (!endsWithMessage) {
      syntax.writeMessage(event, output);
      if (this.#constants.length > 0) output.writeFragment(this.#constants);
    }
    if (format.ambient !== undefined) this.#writeFields(format.ambient(), output);
    if (event.traceId !== undefined) this.#writeFields(format.trace?.(event.traceId, event.spanId), output);
    if (format.propertiesKey === undefined) this.#writeProperties(event, output);
    else this.#writeNested(format.propertiesKey, event, output);
    if (endsWithMessage && event.template.tokens.length > 0) {
      output.writeFragment(this.#messageOpening);
      syntax.writeMessage(event, output);
    }
    output.writeFragment(this.#end);
  }

  #writeProperties(event: EventRecord, output: ByteWriter): void {
    const plan = event.shape.derive(this);
    const misfits = plan.doubtful.length === 0 ? NO_KEYS : this.#misfits(plan, event);
    if (plan.isUsual && misfits.length === 0 && !mayRepeat(event))
      this.#format.syntax.values.writeMembers(plan.openings, event.values, output);
    else this.#writeUnusual(plan, misfits, event, output);
  }

  #misfits({ doubtful }: Plan, { shape: { keys }, values }: EventRecord): string[] {
    return doubtful
      .filter((index) => !this.#names.fits(keys[index], values[index]))
      .map((index) => keys[index]);
  }

  #writeUnusual(plan: Plan, misfits: readonly string[], event: EventRecord, output: ByteWriter): void {
    const format = this.#format;
    const { shape, values, capturedError } = event;
    const request = plan.hasRequest ? format.request?.(requestOf(event)) : undefined;
    const error = capturedError && format.error(capturedError, event);
    const taken = [...misfits, ...Object.keys(request ?? {}), ...Object.keys(error ?? {})];
    const isLeftOut = shape.keys.map(
      (name, index) => isRepeat(event, name, values[index]) || format.omitted?.includes(name),
    );
    const isDisplaced = plan.keys.some((key, index) => !isLeftOut[index] && taken.includes(key));
    const openings = isDisplaced
      ? Shape.of(this.#names.keysFor(shape.keys, taken)).derive(this.#openings)
      : plan.openings;
    // The error stands where the property that repeats it would.
    const errorIndex = shape.keys.findIndex((name, index) => repeatsError(event, name, values[index]));
    const writeRange = (start: number, end: number): void => {
      const isShown = (_: Fragment | Value, index: number): boolean =>
        index >= start && index < end && !isLeftOut[index];
      format.syntax.values.writeMembers(openings.filter(isShown), values.filter(isShown), output);
    };
    this.#writeFields(request, output);
    if (errorIndex > 0) writeRange(0, errorIndex);
    this.#writeFields(error, output);
    writeRange(errorIndex + 1, values.length);
  }

  #writeNested(key: string, event: EventRecord, output: ByteWriter): void {
    const start = output.length;
    output.writeText(this.#format.syntax.openingOf(key));
    const first = output.length;
    this.#writeProperties(event, output);
    if (output.length === first) {
      output.length = start;
    } else {
      // The comma before the first member becomes the brace.
      output.bytes[first] = 0x7b;
      output.writeAscii("}");
    }
  }

  #writeFields(fields: Fields | undefined, output: ByteWriter): void {
    if (fields === undefined) return;
    const { shape, values } = group(fields);
    this.#format.syntax.values.writeMembers(shape.derive(this.#openings), values, output);
  }
}
