// A template that writes JSON is one hole with an object in it. Its members go out as they are, with no object made.

import { escapeFrom, jsonWriter } from "@hushlog/logger/internal/formatting";
import {
  type ByteWriter,
  CLOSE_OBJECT,
  COMPACT_VALUES,
  Fragment,
  jsonText,
  OPEN_OBJECT,
  quoteJson,
} from "@hushlog/logger/internal/rendering";
import { COMPACT_JSON } from "@hushlog/logger/internal/themes";
import type { ShapeDeriver, Value } from "@hushlog/logger/internal/values";
import { objectOf, type WrittenMembers } from "../evaluation/collections.js";
import { type Result, tagged } from "../evaluation/results.js";
import type { Write } from "./holes.js";

const openingOf = (name: string): string => `,${quoteJson(name)}:`;

/** Undefined for an object in which a name, or a spread, comes twice. */
export function objectWriter({ names, resultsOf }: WrittenMembers): Write | undefined {
  const taken = new Set(names);
  if (taken.size < names.length) return undefined;
  const members = names.map((name) => (name === undefined ? undefined : new NamedMember(name)));
  const spreadOpenings: ShapeDeriver<Fragment[] | undefined> = {
    fromKeys: (keys) =>
      keys.some((key) => taken.has(key)) ? undefined : keys.map((key) => Fragment.shared(openingOf(key))),
  };
  const writeJson = jsonWriter(COMPACT_JSON);

  /** Each after a comma. False if the spread has a member's name. */
  function writeMembers(results: readonly Result[], output: ByteWriter): boolean {
    for (let i = 0; i < results.length; i++) {
      const member = members[i];
      const result = results[i];
      if (member && result !== undefined) member.write(result, output);
      const spread = member ? undefined : tagged(result, "structure");
      if (spread === undefined) continue;
      const openings = spread.shape.derive(spreadOpenings);
      if (openings === undefined) return false;
      COMPACT_VALUES.writeMembers(openings, spread.values, output);
    }
    return true;
  }

  return (event, locals, output) => {
    const results = resultsOf(event, locals);
    const start = output.length;
    if (writeMembers(results, output) && output.length > start) {
      output.bytes[start] = OPEN_OBJECT;
      output.writeByte(CLOSE_OBJECT);
      escapeFrom(start, output);
    } else {
      output.length = start;
      writeJson(objectOf(names, results), output);
    }
  };
}

class NamedMember {
  readonly #name: string;
  readonly #opening: Fragment;
  /** The latest time or level, which a busy logger's events share, and the whole member for it. */
  #latest: Value | undefined;
  #whole: Fragment | undefined;

  constructor(name: string) {
    this.#name = name;
    this.#opening = new Fragment(openingOf(name));
  }

  write(value: Value, output: ByteWriter): void {
    if (tagged(value, "instant") || tagged(value, "literal")) {
      if (value === this.#latest) {
        this.#whole ??= new Fragment(openingOf(this.#name) + jsonText(value));
        output.writeFragment(this.#whole);
        return;
      }
      this.#latest = value;
      this.#whole = undefined;
    }
    output.writeFragment(this.#opening);
    COMPACT_VALUES.write(value, output);
  }
}
