/**
 * One object of settings, read as .NET reads it: names in any letter case, and scalars that may come
 * as text. An unknown name is an error, because a rule that is misspelt would hide nothing.
 */
export class Settings {
  readonly #values = new Map<string, unknown>();

  /** `names` lists what may be set, with `|` between the aliases of one setting. */
  constructor(
    source: unknown,
    readonly path: string,
    names: string,
  ) {
    const known = names.split(" ").map((name) => name.split("|"));
    for (const [key, value] of entriesOf(source, path)) {
      const name = known.find((aliases) =>
        aliases.some((alias) => alias.toLowerCase() === key.toLowerCase()),
      );
      if (name === undefined) {
        throw new TypeError(
          `${path} has no setting "${key}". Use ${known.map(([first]) => first).join(", ")}.`,
        );
      }
      const earlier = this.#values.get(name[0]);
      const isMore = Array.isArray(earlier) && Array.isArray(value);
      if (value !== undefined && value !== null)
        this.#values.set(name[0], isMore ? [...earlier, ...value] : value);
    }
  }

  get(name: string): unknown {
    return this.#values.get(name);
  }

  /** An error about one setting. It never quotes a value that it is not given. */
  fault(name: string, problem: string): TypeError {
    return new TypeError(`${this.path}.${name} ${problem}`);
  }

  text(name: string): string | undefined {
    const value = this.get(name);
    if (value === undefined || typeof value === "string") return value;
    throw this.fault(name, "must be a string.");
  }

  /** A string that is given and not empty. */
  required(name: string): string {
    const text = this.text(name);
    if (!text) throw this.fault(name, "is needed, and cannot be empty.");
    return text;
  }

  flag(name: string, fallback: boolean): boolean {
    const text = (String(this.get(name) ?? "") || String(fallback)).toLowerCase();
    if (text !== "true" && text !== "false") throw this.fault(name, "must be true or false.");
    return text === "true";
  }

  integer(name: string, fallback: number): number {
    const text = String(this.get(name) ?? "") || String(fallback);
    if (!/^-?\d+$/.test(text)) throw this.fault(name, "must be a whole number.");
    return Number(text);
  }

  /** Reads each item of a list, which may be absent. */
  list<Item>(name: string, read: (item: unknown, path: string) => Item): Item[] {
    const items = this.get(name) || [];
    if (!Array.isArray(items)) throw this.fault(name, "must be a list.");
    return items.map((item, index) => read(item, `${this.path}.${name}[${index}]`));
  }

  names(name: string): string[] {
    return this.list(name, (item, path) => {
      if (typeof item !== "string" || item === "") throw new TypeError(`${path} must be a name.`);
      return item;
    });
  }

  /** The members of an object whose keys are the user's own. */
  entries(name: string): [string, unknown][] {
    return entriesOf(this.get(name), `${this.path}.${name}`);
  }

  /** Calls `parse` on a setting's text, and says which setting it was if that throws. */
  parsed<Result>(name: string, parse: (text: string) => Result): Result {
    const text = this.required(name);
    try {
      return parse(text);
    } catch (fault) {
      throw new SyntaxError(`${this.path}.${name}: ${(fault as Error).message}`);
    }
  }
}

function entriesOf(source: unknown, path: string): [string, unknown][] {
  if (source === undefined || source === null) return [];
  if (typeof source !== "object" || Array.isArray(source)) throw new TypeError(`${path} must be an object.`);
  return Object.entries(source);
}
