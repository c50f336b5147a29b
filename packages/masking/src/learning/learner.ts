import {
  configurationCount,
  configurationsSince,
  currentFlow,
  type HeldValues,
  type RequestInput,
} from "@hushlog/logger/internal/context";
import type { Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { SECRET_KEYS } from "../keys/secret-keys.js";
import { EventSecrets } from "../known/event-secrets.js";
import { KNOWN_SECRETS } from "../known/known-values.js";
import { learnableParts } from "../known/learnable.js";
import { registeredSecrets } from "../known/registry.js";
import { FLOW, PROCESS, ValueSet } from "../known/value-set.js";
import { createEngine } from "../profiles/create-engine.js";
import { textsOf } from "./hidden-values.js";
import { configurationSecrets, environmentSecrets } from "./process-secrets.js";
import { RequestSecrets } from "./request-secrets.js";

const NO_SETS: readonly ValueSet[] = [];

/** Undefined for an engine without the operator `KnownSecrets`. */
export function learnerFor(engine: Engine): Learner | undefined {
  return engine.text.uses(KNOWN_SECRETS) ? new Learner(engine) : undefined;
}

/** Tells an engine which values are secret here and now. */
export class Learner {
  readonly #engine: Engine;
  /** Says what is secret in the environment, a configuration or a request. */
  readonly #judge: Engine;
  readonly #own = new ValueSet(PROCESS);
  readonly #registered = registeredSecrets();
  readonly #lasting = [this.#own, this.#registered];
  #configurations = 0;
  /** The version of the registered values that the engine has, while it has no passing ones; otherwise -1. */
  #inUse = -1;
  /** Pushes can only end, so the count of those that last tells whether they are still the same. */
  readonly #flows = new WeakMap<object, { readonly pushes: number; readonly values: ValueSet }>();
  #echoEngine: Engine | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    const { excluded } = engine;
    this.#judge = engine.text.uses(SECRET_KEYS) ? engine : createEngine({ excludeProperties: excluded });
    this.#keep(environmentSecrets(this.#judge));
    engine.text.lessons.isOn = true;
  }

  /** Call it before each event. */
  refresh(): void {
    if (this.#configurations !== configurationCount()) this.#readConfigurations();
    const flow = currentFlow();
    const isAlone = flow === undefined || (flow.request === undefined && flow.held === undefined);
    if (!isAlone || this.#inUse !== this.#registered.version) this.#useSetsOf(flow);
  }

  #useSetsOf(flow: ReturnType<typeof currentFlow>): void {
    const pushes = flow?.held;
    const ofRequest = flow?.request?.input && this.#ofRequest(flow.request.input);
    const { known } = this.#engine.text;
    if (ofRequest === undefined && pushes === undefined) {
      if (this.#inUse !== this.#registered.version) known.use(this.#lasting, NO_SETS);
      this.#inUse = this.#registered.version;
      return;
    }
    const passing = ofRequest === undefined ? [] : [ofRequest];
    if (pushes !== undefined) passing.push(this.#ofFlow(pushes));
    known.use(this.#lasting, passing);
    this.#inUse = -1;
  }

  /** What the engine has hidden since the last call, to hide in the rest of the event; undefined if nothing. */
  takeHidden(): EventSecrets | undefined {
    const { lessons, maskValue } = this.#engine.text;
    const { values } = lessons;
    if (values.length === 0) return undefined;
    const hidden = new Array<Value>(values.length);
    let areTexts = true;
    // Item by item, which keeps the list's storage for the next event.
    for (let i = values.length - 1; i >= 0; i--) {
      hidden[i] = values.pop() as Value;
      areTexts &&= typeof hidden[i] === "string";
    }
    const secrets = new EventSecrets(
      areTexts ? (hidden as string[]) : textsOf(hidden, this.#engine),
      maskValue,
    );
    return secrets.isEmpty ? undefined : secrets;
  }

  /** An engine that hides `values` and nothing else, for a second walk over what is masked already. */
  echoEngine(values: ValueSet): Engine {
    this.#echoEngine ??= this.#engine.forKnownValuesAlone();
    this.#echoEngine.text.known.useOnly([values]);
    return this.#echoEngine;
  }

  #readConfigurations(): void {
    const configurations = configurationsSince(this.#configurations);
    this.#configurations = configurationCount();
    for (const settings of configurations) this.#keep(configurationSecrets(settings, this.#judge));
    this.#inUse = -1;
  }

  #keep(secrets: readonly string[]): void {
    for (const part of secrets.flatMap(learnableParts)) this.#own.add(part);
  }

  #ofRequest(input: RequestInput): ValueSet | undefined {
    let secrets = input.learnt.get(this) as RequestSecrets | undefined;
    if (secrets === undefined) {
      secrets = new RequestSecrets(input, this.#judge);
      input.learnt.set(this, secrets);
    }
    return secrets.valuesWith(input.body());
  }

  #ofFlow(pushes: readonly HeldValues[]): ValueSet {
    const live = pushes.filter(({ isDead }) => !isDead);
    const known = this.#flows.get(pushes);
    if (known?.pushes === live.length) return known.values;
    const values = new ValueSet(FLOW);
    for (const push of live) for (const part of push.read()) values.add(part);
    this.#flows.set(pushes, { pushes: live.length, values });
    return values;
  }
}
