import type { ManagedSink } from "@hushlog/logger/internal/delivery";
import { OVERLAY } from "@hushlog/logger/internal/plugins";
import { sameName } from "../problems/unknown-key.js";
import type { Setting } from "../settings/setting.js";

/** The sinks that are open and that no other sink holds yet, to be closed if a later factory fails. */
export type OpenSinks = ManagedSink[];

/** A setting, understood. One tree serves validation, building and `hushlog check`. */
export type Bound = { readonly setting: Setting } & (
  | { readonly type: "value"; readonly value: unknown /** Gives what is safe to print. */; show(): string }
  | { readonly type: "list"; readonly items: readonly Bound[]; readonly ofSinks?: boolean }
  | {
      readonly type: "map";
      readonly members: ReadonlyMap<string, Bound> /** Of a settings file: its overlay alone. */;
      readonly overlay?: Bound | undefined;
    }
  | Reference
  /** An error has been reported for it. */
  | { readonly type: "invalid" }
);

/** Something that the configuration names. */
export interface Reference {
  readonly type: "reference";
  readonly name: string;
  readonly args?: Bound;
  /** Then `make` has not run yet: nothing is opened until the whole configuration is known to be valid. */
  readonly opensSinks: boolean;
  make(open: OpenSinks): unknown;
}

export const invalid = (setting: Setting): Bound => ({ type: "invalid", setting });

export function madeAlready(setting: Setting, name: string, product: unknown, args?: Bound): Bound {
  return { type: "reference", setting, name, args, opensSinks: false, make: () => product };
}

export function partsOf(bound: Bound): readonly Bound[] {
  if (bound.type === "list") return bound.items;
  if (bound.type === "map") return [...bound.members.values()];
  return bound.type === "reference" && bound.args !== undefined ? [bound.args] : [];
}

export const isInvalid = (bound: Bound): boolean =>
  bound.type === "invalid" || partsOf(bound).some(isInvalid);

export const opensSinks = (bound: Bound): boolean =>
  bound.type === "reference" ? bound.opensSinks : partsOf(bound).some(opensSinks);

/** The deepest part on the way of `keys`, which ignore case. */
export function partAt(bound: Bound, [key, ...deeper]: readonly string[]): Bound {
  let part: Bound | undefined;
  if (key === undefined) return bound;
  if (bound.type === "list") part = bound.items[Number(key)];
  if (bound.type === "map") part = [...bound.members].find(([name]) => sameName(name, key))?.[1];
  return part === undefined ? bound : partAt(part, deeper);
}

/** What a factory receives. */
export const productOf = (bound: Bound, open: OpenSinks): unknown => convert(bound, ({ make }) => make(open));

/** What the validator sees: a reference is its name. */
export const dataOf = (bound: Bound): unknown => convert(bound, ({ name }) => name);

/** The arguments that can be had without opening a sink. */
export function argumentsBeforeSinks(args: Bound): Record<string, unknown> {
  const members = args.type === "map" ? [...args.members] : [];
  const ready = members.filter(([, member]) => !opensSinks(member));
  return Object.fromEntries(ready.map(([key, member]) => [key, productOf(member, [])]));
}

function convert(bound: Bound, resolve: (reference: Reference) => unknown): unknown {
  switch (bound.type) {
    case "value":
      return bound.value;
    case "list":
      return bound.items.map((item) => convert(item, resolve));
    case "map": {
      const members = Object.fromEntries(
        [...bound.members].map(([key, member]) => [key, convert(member, resolve)]),
      );
      return bound.overlay
        ? Object.defineProperty(members, OVERLAY, { value: convert(bound.overlay, resolve) })
        : members;
    }
    case "reference":
      return resolve(bound);
    case "invalid":
      return null;
  }
}
