/** Where something was written. */
export interface Origin {
  /** Sources are numbered as they are laid over each other. */
  readonly layer: number;
  /** `file:line:column`, a variable's name, or a note that it came from code. */
  readonly place: string;
  /** Where relative module paths start. */
  readonly folder: string;
}

/** A value that has no parts. */
export interface Scalar {
  /** As .NET sees it: `1.10`, `True`. Empty for null and for an object from code. */
  readonly text: string;
  readonly value: unknown;
  readonly origin: Origin;
}

/** .NET's limit. */
const DEEPEST_NESTING = 64;

/** Each key and item takes some hundreds of bytes here. */
const MOST_SETTINGS = 100_000;

/** A source goes past what a configuration may hold. */
export class LimitError extends RangeError {
  constructor(
    message: string,
    readonly origin: Origin,
  ) {
    super(message);
  }
}

/** A colon in a pattern, a URL or a comment does not lead to a deeper key. */
const NOT_A_PATH = /^\/\/|:\/\/|\(\?/;

/** One key of the configuration, with all that every source has said about it. Keys ignore case. */
export class Setting {
  /** One for each time that a source gave this key a value. The last one counts. */
  readonly scalars: Scalar[] = [];
  /** Written as `[…]` by some source. */
  isList = false;
  /** Only ever named on the way to a deeper key, as `a` is in `a:b`. */
  isImplied = true;
  readonly #children = new Map<string, Setting>();
  readonly #firstOrigin: Origin;
  readonly #depth: number;
  /** Shared by the whole tree. */
  readonly #tally: { settings: number };
  #sectionLayer = -1;

  constructor(
    readonly key: string,
    readonly parent: Setting | undefined,
    origin: Origin,
  ) {
    this.#firstOrigin = origin;
    this.#depth = parent === undefined ? 0 : parent.#depth + 1;
    this.#tally = parent === undefined ? { settings: 0 } : parent.#tally;
  }

  get scalar(): Scalar | undefined {
    return this.scalars.at(-1);
  }

  /** The value, unless a later source made this key a section. */
  get latestScalar(): Scalar | undefined {
    const { scalar } = this;
    if (scalar === undefined || this.#children.size === 0) return scalar;
    return scalar.value !== null && scalar.origin.layer >= this.#sectionLayer ? scalar : undefined;
  }

  get origin(): Origin {
    return this.latestScalar?.origin ?? this.#firstOrigin;
  }

  /** Such as `Serilog.WriteTo[1].Args`. */
  get path(): string {
    const above = this.parent?.path ?? "";
    if (above === "") return this.key;
    return isIndex(this.key) ? `${above}[${this.key}]` : `${above}.${this.key}`;
  }

  /** In the order written. */
  get children(): Setting[] {
    return [...this.#children.values()];
  }

  /** In .NET's order: numbers first, then the rest without regard to case. */
  get sortedChildren(): Setting[] {
    return this.children.sort((a, b) => compareKeys(a.key, b.key));
  }

  /** The setting at a key such as `a` or `a:b`. */
  find(key: string): Setting | undefined {
    const colon = key.indexOf(":");
    if (colon < 0) return this.#children.get(key.toLowerCase());
    return this.find(key.slice(0, colon))?.find(key.slice(colon + 1));
  }

  /** Like `find`, but adds what is missing. */
  define(key: string, origin: Origin): Setting {
    const parts = NOT_A_PATH.test(key) ? [key] : key.split(":", DEEPEST_NESTING + 1);
    if (this.#depth + parts.length > DEEPEST_NESTING) {
      const message = `It is nested too deeply: the limit is ${DEEPEST_NESTING} levels, and a colon in a key opens one.`;
      throw new LimitError(message, origin);
    }
    this.#tally.settings += parts.length;
    if (this.#tally.settings > MOST_SETTINGS)
      throw new LimitError(`A configuration may have at most ${MOST_SETTINGS} keys and items.`, origin);
    let setting: Setting = this;
    for (const part of parts) {
      const child = setting.#children.get(part.toLowerCase()) ?? new Setting(part, setting, origin);
      setting.#children.set(part.toLowerCase(), child);
      setting.#sectionLayer = origin.layer;
      setting = child;
    }
    setting.isImplied = false;
    return setting;
  }

  assign(value: unknown, origin: Origin, text: string = textOf(value)): void {
    this.scalars.push({ text, value, origin });
  }

  /** This setting and all below it. */
  descendants(): Setting[] {
    return [this, ...this.children.flatMap((child) => child.descendants())];
  }
}

export const isIndex = (key: string): boolean => /^\d+$/.test(key);

export const isComment = (setting: Setting): boolean => setting.key.startsWith("//");

/** An object or a function that code put into the configuration. */
export const isLive = ({ value }: Scalar): boolean => Object(value) === value;

/** Null or empty, which is how a source unsets a value. */
export const isBlank = (scalar: Scalar): boolean => scalar.text === "" && !isLive(scalar);

/** The values below a section whose keys are names, in which a colon is part of the name. */
export function namedValues(section: Setting | undefined): [name: string, setting: Setting][] {
  return (section?.sortedChildren ?? [])
    .filter((child) => !isComment(child))
    .flatMap((child): [string, Setting][] => [
      ...(child.scalar === undefined ? [] : [[child.key, child] as [string, Setting]]),
      ...namedValues(child).map(([name, setting]): [string, Setting] => [`${child.key}:${name}`, setting]),
    ]);
}

/** A setting as JSON data. */
export function plainValueOf(setting: Setting, read = (scalar: Scalar): unknown => scalar.value): unknown {
  const scalar = setting.latestScalar;
  if (scalar !== undefined) return read(scalar);
  if (looksLikeList(setting)) return setting.sortedChildren.map((child) => plainValueOf(child, read));
  return Object.fromEntries(setting.children.map((child) => [child.key, plainValueOf(child, read)]));
}

/** Variables and colon keys can only give a list as the keys 0, 1 and so on. */
export function looksLikeList(setting: Setting): boolean {
  const { sortedChildren } = setting;
  if (setting.isList) return sortedChildren.every(({ key }) => isIndex(key));
  return sortedChildren.length > 0 && sortedChildren.every(({ key }, index) => key === String(index));
}

function textOf(value: unknown): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  return value === null || Object(value) === value ? "" : String(value);
}

function compareKeys(a: string, b: string): number {
  if (isIndex(a) && isIndex(b)) return Number(a) - Number(b);
  if (isIndex(a) || isIndex(b)) return isIndex(a) ? -1 : 1;
  return a.toUpperCase() < b.toUpperCase() ? -1 : 1;
}
