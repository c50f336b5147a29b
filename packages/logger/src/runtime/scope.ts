/** Something that lasts until it is disposed, by `using` or by a call. A second call does nothing. */
export interface Scope extends Disposable {
  dispose(): void;
}

// A fresh `vm` context on Node 20 has neither symbol; compilers then look for these names.
export const DISPOSE: typeof Symbol.dispose = (Symbol.dispose ?? Symbol.for("Symbol.dispose")) as never;
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = (Symbol.asyncDispose ??
  Symbol.for("Symbol.asyncDispose")) as never;

export function createScope(end: () => void): Scope {
  let isOpen = true;
  const dispose = (): void => {
    if (!isOpen) return;
    isOpen = false;
    end();
  };
  return { dispose, [DISPOSE]: dispose } as unknown as Scope;
}
