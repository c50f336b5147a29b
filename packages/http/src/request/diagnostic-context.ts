import { currentExchange } from "./exchange.js";

/** Collects what one request's completion event should say. */
export interface DiagnosticContext {
  /** The request's id; undefined outside a request. */
  readonly requestId: string | undefined;
  /** Adds a property, or replaces the one of that name. `destructure` captures it as `@` does. */
  set(name: string, value: unknown, destructure?: boolean): void;
  /** Gives the event an error, such as one that a handler caught. */
  setError(error: unknown): void;
}

/** Adds to the completion event of the current request. Outside a request it does nothing. */
export const DiagnosticContext: DiagnosticContext = {
  get requestId() {
    return currentExchange()?.requestId;
  },
  set: (name, value, destructure) => currentExchange()?.set(name, value, destructure),
  setError: (error) => currentExchange()?.setError(error),
};
