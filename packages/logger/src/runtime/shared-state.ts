/** Process-wide state, kept under a `Symbol.for` key so that every loaded copy of hushlog finds the same. */
export function sharedState<State>(name: string, create: () => State): State {
  const key = Symbol.for(`hushlog.${name}`);
  const registry = globalThis as Record<symbol, State | undefined>;
  registry[key] ??= create();
  return registry[key];
}
