import type { EventRecord } from "../../events/event-record.js";
import type { FlowSnapshot } from "../../runtime/flows.js";
import { templateFor } from "../../templates/template-cache.js";
import { Shape } from "../../values/shape.js";

const SUMMARY = "Held back {RepeatCount} repeats of {RepeatedTemplate}";
const SUMMARY_NAMES = ["RepeatCount", "RepeatedTemplate"];

/** The events of one template that went over the limit. */
export class Repeats {
  count = 1;
  readonly #first: EventRecord;
  /** What all of them have in common, such as the source and the application, but not a request's id. */
  #commonNames: string[];

  constructor(
    first: EventRecord,
    readonly context: FlowSnapshot,
  ) {
    const ownNames = [...SUMMARY_NAMES, ...first.template.holes.map((hole) => hole.name)];
    this.#first = first;
    this.#commonNames = first.shape.keys.filter((name) => !ownNames.includes(name));
  }

  add(event: EventRecord): void {
    const isCommon = (name: string): boolean => event.get(name) === this.#first.get(name);
    this.count++;
    if (!this.#commonNames.every(isCommon)) this.#commonNames = this.#commonNames.filter(isCommon);
  }

  /** Made of masked parts only, and as a copy, so that what a sub-logger adds to it is masked too. */
  summary(): EventRecord {
    const first = this.#first;
    const summary = first.copy(undefined, Date.now());
    summary.setTemplate(templateFor(SUMMARY));
    summary.setProperties(Shape.of([...SUMMARY_NAMES, ...this.#commonNames]), [
      this.count,
      first.template.text,
      ...this.#commonNames.map((name) => first.get(name) ?? null),
    ]);
    summary.setError(undefined);
    summary.setTrace(undefined, undefined);
    return summary;
  }
}
