/**
 * For the objects of one request. V8 puts a function that is written after `object.name =` straight into the
 * old generation, where it keeps all that it can reach alive until a full collection. An argument stays young.
 */
export function replaceMethod<Owner, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  method: Owner[Name],
): void {
  owner[name] = method;
}
