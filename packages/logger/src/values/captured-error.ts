import { layoutOf, type StackLayout } from "./stack-layout.js";
import type { Structure, Value } from "./values.js";

/** An error as data. Like a value it never changes: the mask stage makes a new one. */
export class CapturedError {
  readonly kind = "error";
  // Private, so that inspecting an error shows its data alone.
  readonly #layout: StackLayout | undefined;

  constructor(
    readonly type: string,
    readonly message: string,
    /** Usually opens with the type and the message. Never empty. */
    readonly stack: string,
    /** The error's own members, but for those that have a field here. */
    readonly properties?: Structure | undefined,
    /** JavaScript lets any value be a cause. */
    readonly cause?: CapturedError | Value | undefined,
    readonly errors?: readonly (CapturedError | Value)[] | undefined,
  ) {
    this.#layout = layoutOf(stack, message);
  }

  get layout(): StackLayout | undefined {
    return this.#layout;
  }
}

export function isCapturedError(value: CapturedError | Value | undefined): value is CapturedError {
  return (value as CapturedError | null | undefined)?.kind === "error";
}
