/** A .NET flags enum: its number, or its names as a list or joined by commas. */
export type Flags<Name extends string> = number | string | readonly Name[];

/** For set-up code. `names` are in the order of their bits, and match in any letter case. */
export function flagsOf<Name extends string>(
  flags: Flags<Name>,
  names: readonly Name[],
  argument: string,
): Set<Name> {
  const text = String(flags).trim();
  if (/^\d+$/.test(text)) return new Set(names.filter((_, bit) => Number(text) & (1 << bit)));
  const words = text
    .toLowerCase()
    .split(/[\s,|]+/)
    .filter((word) => word !== "" && word !== "none");
  const chosen = words.map((word) => names.find((name) => name.toLowerCase() === word));
  if (chosen.every((name) => name !== undefined)) return new Set(chosen);
  throw new RangeError(`${argument} takes these names: ${names.join(", ")}.`);
}
