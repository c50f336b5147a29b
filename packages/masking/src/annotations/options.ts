/** An option's default, and what else it may be. */
export interface Option<Value> {
  readonly fallback: Value;
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export function count(fallback: number, most: number = Number.MAX_SAFE_INTEGER): Option<number> {
  return {
    fallback,
    expected:
      most === Number.MAX_SAFE_INTEGER ? "a whole number, 0 or more" : `a whole number from 0 to ${most}`,
    accepts: (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most,
  };
}

export function text(fallback: string): Option<string> {
  return {
    fallback,
    expected: "a text that is not empty",
    accepts: (value) => typeof value === "string" && value !== "",
  };
}

/** Plain JavaScript gets no help from the compiler, and a misspelt option could show too much. */
export function readOptions<Options extends object>(
  annotation: string,
  given: unknown,
  table: { readonly [Name in keyof Options]: Option<Options[Name]> },
): Options {
  const options = new Map<string, Option<unknown>>(Object.entries(table));
  const choices = options.size === 0 ? "It takes none." : `It takes { ${[...options.keys()].join(", ")} }.`;
  if (given !== undefined && typeof given !== "object") {
    throw new TypeError(`${annotation} was given a ${typeof given} as its options. ${choices}`);
  }
  const values = new Map([...options].map(([name, { fallback }]) => [name, fallback]));
  for (const [name, value] of Object.entries(given ?? {})) {
    const option = options.get(name);
    if (option === undefined) throw new TypeError(`${annotation} has no option "${name}". ${choices}`);
    if (value === undefined) continue;
    if (!option.accepts(value)) throw new RangeError(`${annotation}: ${name} must be ${option.expected}.`);
    values.set(name, value);
  }
  return Object.fromEntries(values) as Options;
}
