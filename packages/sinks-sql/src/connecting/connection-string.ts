// No message here quotes the string, which holds a password.
import { oneOf } from "@hushlog/logger/internal/runtime";

const PAIR = /([^=;]+)=\s*(?:"((?:[^"]|"")*)"\s*|'((?:[^']|'')*)'\s*|((?![\s"'])[^;]*))(?:;[\s;]*|$)/y;

/** .NET's `key=value;…`, in which a value may stand in quotes. Of two values for a key, the last counts. */
export class ConnectionString {
  readonly #pairs: [key: string, value: string][] = [];

  constructor(written: string) {
    const text = written.replace(/^[\s;]+/, "");
    for (let at = 0; at < text.length; at = PAIR.lastIndex) {
      PAIR.lastIndex = at;
      const [, key, inDouble, inSingle, bare] = PAIR.exec(text) ?? [];
      if (key === undefined) {
        const place = at + written.length - text.length + 1;
        throw new SyntaxError(`connectionString must be key=value pairs, and is not at character ${place}.`);
      }
      const value = inDouble?.replaceAll('""', '"') ?? inSingle?.replaceAll("''", "'") ?? bare.trim();
      this.#pairs.push([plain(key), value]);
    }
  }

  /** By any of a key's names, whatever their letter case and spaces. An empty value is none. */
  text(...names: string[]): string | undefined {
    return this.#pairs.findLast(([key]) => names.some((name) => plain(name) === key))?.[1] || undefined;
  }

  choice<Word extends string>(words: readonly Word[], ...names: string[]): Word | undefined {
    const value = this.text(...names)?.replaceAll(" ", "");
    try {
      return value === undefined ? undefined : oneOf(names[0], value as Word, words);
    } catch {
      throw new RangeError(`connectionString: ${names[0]} must be one of ${words.join(", ")}.`);
    }
  }

  isOn(...names: string[]): boolean {
    return /^(?:true|yes|sspi)$/.test(this.choice(["true", "false", "yes", "no", "sspi"], ...names) ?? "");
  }
}

const plain = (key: string): string => key.replace(/[\s_]/g, "").toLowerCase();

export function portOf(text: string): number {
  if (/^\s*\d+\s*$/.test(text) && Number(text) >= 1 && Number(text) <= 65_535) return Number(text);
  throw new RangeError("connectionString: the port must be a number from 1 to 65535.");
}
