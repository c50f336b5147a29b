// The compile-time twin of parse.ts. Where the two could disagree, this one asks for fewer arguments.

type CharactersOf<Text extends string, Found = never> = Text extends `${infer First}${infer Rest}`
  ? CharactersOf<Rest, Found | First>
  : Found;

type Digit = CharactersOf<"0123456789">;
type Punctuation = CharactersOf<" \t\r\n!\"#$%&'()*+-/;<=>?@[\\]^`{|~">;

type CheckedName<Name extends string> = string extends Name
  ? never
  : Name extends "" | `${string}${Punctuation | ".."}${string}` | `.${string}` | `${string}.`
    ? never
    : Name extends `${Digit}${string}`
      ? CharactersOf<Name> extends Digit
        ? Name
        : never
      : Name;

/** The name in a hole's text, or never when the hole is malformed. */
type NameOf<Hole extends string> = Hole extends `${infer Head}:${string}`
  ? NameOf<Head>
  : Hole extends `${infer Head},${infer Alignment}`
    ? Alignment extends `${bigint}`
      ? NameOf<Head>
      : never
    : CheckedName<Hole extends `${"@" | "$"}${infer Name}` ? Name : Hole>;

type NamesOf<
  Template extends string,
  Found extends string[] = [],
> = Template extends `${string}{${infer Rest}`
  ? Rest extends `{${infer After}`
    ? NamesOf<After, Found>
    : Rest extends `${infer Hole}}${infer After}`
      ? NamesOf<After, [NameOf<Hole>] extends [never] ? Found : [...Found, NameOf<Hole>]>
      : Found
  : Found;

/** Enough arguments to reach the highest of `Positions`, up to 32. */
type UpTo<Positions, Slots extends unknown[] = []> = [Positions] extends [never]
  ? Slots
  : Slots["length"] extends 32
    ? []
    : UpTo<Exclude<Positions, `${Slots["length"]}`>, [...Slots, unknown]>;

type SlotsFor<Names extends string[]> = Names[number] extends `${Digit}${string}`
  ? UpTo<Names[number]>
  : { [Index in keyof Names]: unknown };

/** One argument for each hole of a literal template, unless `Supplied` names them all. Any more may follow. */
export type TemplateArguments<Template extends string, Supplied = never> = Template extends unknown
  ? NamesOf<Template>[number] extends Supplied
    ? unknown[]
    : [...SlotsFor<NamesOf<Template>>, ...unknown[]]
  : never;
