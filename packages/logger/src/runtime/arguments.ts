import { suggestion } from "./nearest.js";
import { report } from "./report.js";
import { millisecondsOf, type TimeSpan } from "./time-span.js";

/** One argument, as a `.schema.ts` file has it from the sink's interface. */
export interface DeclaredArgument {
  readonly type?: string | readonly string[];
  readonly format?: string;
  readonly default?: unknown;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly unit?: string;
  readonly isRequired?: boolean;
  readonly [keyword: string]: unknown;
}

export type DeclaredArguments = Readonly<Record<string, DeclaredArgument>>;

type Settled<Given, Declared> =
  | (Declared extends { format: "time-span" } ? number : NonNullable<Given>)
  | (Declared extends { default: unknown } | { isRequired: true } ? never : undefined);

/** Gives one argument, checked and with its default. A time span is in milliseconds, and a lifted limit infinite. */
export type ArgumentReader<Args, Declared> = <Name extends keyof Args & keyof Declared & string>(
  name: Name,
) => Settled<Args[Name], Declared[Name]>;

/** For set-up code: the reader throws an error that names the argument. */
export function argumentReader<Args extends object, Declared extends DeclaredArguments>(
  declared: Declared,
  args: Args,
): ArgumentReader<Args, Declared> {
  return (name) => settle(name, declared[name], args?.[name]) as never;
}

/** Not an error, because a program with a misspelt option has been running without it. */
export function warnOfUnknownOptions(
  owner: string,
  options: object | undefined,
  known: readonly string[],
): void {
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value === undefined || known.includes(name)) continue;
    report(`${owner} has no option "${name}", and ignores it.${suggestion(name, known)}`);
  }
}

function settle(name: string, declared: DeclaredArgument, given: unknown): unknown {
  const types = [declared.type].flat();
  if (given === null && types.includes("integer") && types.includes("null")) return Number.POSITIVE_INFINITY;
  const value = given ?? declared.default;
  if (value === undefined) return undefined;
  if (declared.format === "time-span") return millisecondsOf(value as TimeSpan, name);
  if (declared.enum !== undefined) return oneOf(name, value as string, declared.enum);
  if (types[0] === "boolean") return Boolean(value);
  return types[0] === "integer" || types[0] === "number" ? numberOf(name, declared, value) : value;
}

function numberOf(name: string, declared: DeclaredArgument, value: unknown): number {
  const { type, unit, minimum = -Infinity, exclusiveMinimum = -Infinity } = declared;
  const isInRange = typeof value === "number" && value >= minimum && value > exclusiveMinimum;
  if (isInRange && (type === "number" || Math.floor(value) === value)) return value;
  const range = minimum > exclusiveMinimum ? `at least ${minimum}` : `more than ${exclusiveMinimum}`;
  if (typeof type !== "string")
    throw new RangeError(`${name} must be ${range} and whole, or null for no limit.`);
  throw new RangeError(
    `${name} must be a ${type === "number" ? "" : "whole "}number${unit ? ` of ${unit}` : ""}, ${range}.`,
  );
}

/** Letter case and hyphens do not matter, so Node's `utf8` is `utf-8`. */
export function oneOf<Name extends string>(argument: string, value: Name, names: readonly Name[]): Name {
  const plain = (name: string): string => String(name).toLowerCase().replaceAll("-", "");
  const name = names.find((candidate) => plain(candidate) === plain(value));
  if (name !== undefined) return name;
  throw new RangeError(`"${String(value)}" is not a valid ${argument}. Use one of ${names.join(", ")}.`);
}
