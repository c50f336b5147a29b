import { DEFAULT_CAPTURE, Snapshot } from "@hushlog/logger/internal/capture";
import type { RequestInput } from "@hushlog/logger/internal/context";
import type { Engine } from "../engine/engine.js";
import { looksGenerated } from "../keys/value-looks.js";
import { learnableParts, SHORTEST_KNOWN } from "../known/learnable.js";
import { CALLER, ValueSet } from "../known/value-set.js";
import { decodeFully } from "../scanning/encodings.js";
import { secretsHiddenBy } from "./hidden-values.js";

/** Headers whose names say nothing, but whose text may hold a credential. */
const CARRIERS = /^(?:referer|sec-websocket-protocol|x-(?:original|forwarded)-ur[il])$/;

/** What one request brought: its credentials, and the secret fields of its body once that is parsed. */
export class RequestSecrets {
  readonly #engine: Engine;
  #values: ValueSet | undefined;
  #body: unknown;
  #fields = 0;

  constructor({ headers, target }: RequestInput, engine: Engine) {
    this.#engine = engine;
    this.#learn(() => {
      for (const name of Object.keys(headers)) this.#readHeader(name, headers);
      if (target.includes("?")) this.#readQuery(target.slice(target.indexOf("?")));
    });
  }

  /** Undefined while it has none. */
  valuesWith(body: unknown): ValueSet | undefined {
    if (body === undefined) return this.#values;
    // A multipart parser fills one object field by field.
    const fields = fieldCountOf(body);
    if (body !== this.#body || fields !== this.#fields) {
      this.#body = body;
      this.#fields = fields;
      this.#readBody(body);
    }
    return this.#values;
  }

  #readHeader(name: string, headers: RequestInput["headers"]): void {
    const engine = this.#engine;
    const rule = engine.planner.forKey(name).rules[0];
    if (rule === undefined && !CARRIERS.test(name)) return;
    const header = headers[name] ?? [];
    for (const value of typeof header === "string" ? [header] : header) {
      if (name !== "cookie") engine.mask(value, rule);
      else if (rule?.apply(value) !== value) for (const cookie of value.split(";")) this.#readCookie(cookie);
    }
  }

  /** Most cookies are preferences, so one counts by its name or by its looks. */
  #readCookie(cookie: string): void {
    const engine = this.#engine;
    const equals = cookie.indexOf("=");
    if (cookie.length - equals <= SHORTEST_KNOWN) return;
    const value = cookie.slice(equals + 1).replace(/^[\s"]+|["]?\s?$/g, "");
    const plain = decodeFully(value);
    const rule = engine.book.secretKeys.forName(cookie.slice(0, Math.max(0, equals)).trim());
    if (engine.mask(plain, rule) === plain && !looksGenerated(plain)) return;
    engine.text.lessons.note(value);
    // Express signs a cookie as `s:value.signature`, and the app sees the value alone.
    const signed = /^s:(.+)\.[^.]+$/.exec(plain);
    if (signed !== null) engine.text.lessons.note(signed[1]);
  }

  /** As text, where short names such as `key` count, and as the app reads it. */
  #readQuery(query: string): void {
    const engine = this.#engine;
    engine.mask(query, undefined);
    for (const [name, value] of new URLSearchParams(query)) {
      const [rule] = engine.planner.forKey(name).rules;
      if (rule !== undefined) engine.mask(value, rule);
    }
  }

  #readBody(body: unknown): void {
    const engine = this.#engine;
    // A form that was not parsed reads as a query does.
    if (typeof body === "string" && /^[\w%.[\]-]+=/.test(body))
      this.#learn(() => this.#readQuery(`?${body}`));
    else {
      const value = new Snapshot(DEFAULT_CAPTURE).capture(body, "destructure");
      this.#learn(() => engine.mask(value, undefined));
    }
  }

  #learn(read: () => void): void {
    for (const secret of secretsHiddenBy(this.#engine, read)) {
      for (const part of learnableParts(secret)) {
        this.#values ??= new ValueSet(CALLER);
        this.#values.add(part);
      }
    }
  }
}

function fieldCountOf(body: unknown): number {
  const isFields =
    typeof body === "object" && body !== null && !Array.isArray(body) && !ArrayBuffer.isView(body);
  return isFields ? Object.keys(body).length : 0;
}
