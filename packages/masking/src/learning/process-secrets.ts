import { DEFAULT_CAPTURE, Snapshot } from "@hushlog/logger/internal/capture";
import { environment } from "@hushlog/logger/internal/runtime";
import type { Engine } from "../engine/engine.js";
import { OTHER_LANGUAGE_CLUES } from "../keys/other-languages.js";
import { KEY_CLUES } from "../keys/secret-keys.js";
import { SHORTEST_KNOWN } from "../known/learnable.js";
import { secretsHiddenBy } from "./hidden-values.js";

/** Without one of these a value is a secret as a whole or not at all, which spares start-up a scan of each. */
const HAS_PARTS = /[@="\n]|:\/\/\S*\w{16}|:\s|\s-|\b(?:bearer|basic) /i;
/** Where a secret is kept, as in `GOOGLE_APPLICATION_CREDENTIALS`, is what an error about it must say. */
const FILE_PATH = /^(?:~|\.{0,2})(?:\/[A-Z]?[a-z\d_.-]+){2,}$|^[a-z]:\\/;
const DEEPEST_SETTING = 64;

/** The values in the environment that the engine would hide. */
export function environmentSecrets(engine: Engine): string[] {
  return secretsHiddenBy(engine, () => {
    for (const [name, value] of Object.entries(readableEnvironment())) {
      if (typeof value !== "string" || !mayBeSecret(value)) continue;
      const rule = mayHaveRule(name, engine) ? engine.book.forKey(name) : undefined;
      if (rule !== undefined || HAS_PARTS.test(value)) engine.mask(value, rule);
    }
  }).filter(isNoPath);
}

/** The values in a configuration that the engine would hide. */
export function configurationSecrets(settings: unknown, engine: Engine): string[] {
  if (!hasSignOfSecret(settings, engine)) return [];
  const snapshot = new Snapshot({ ...DEFAULT_CAPTURE, maximumDepth: DEEPEST_SETTING });
  const value = snapshot.capture(settings, "destructure");
  return secretsHiddenBy(engine, () => engine.mask(value, undefined)).filter(isNoPath);
}

/** Most configurations have none, and a walk by an engine that is still cold would slow their start. */
function hasSignOfSecret(value: unknown, engine: Engine): boolean {
  if (typeof value === "string")
    return HAS_PARTS.test(value) || (value.length <= 64 && mayHaveRule(value, engine));
  return Object.entries(value ?? {}).some(
    ([key, member]) => mayHaveRule(key, engine) || hasSignOfSecret(member, engine),
  );
}

let hints: readonly string[] | undefined;

/** Asking the rule book about many names makes V8 compile its patterns, which takes start-up milliseconds. */
function mayHaveRule(name: string, { book, text }: Engine): boolean {
  if (book.hasOwnRules || text.uses("PersonalData") || /[^ -~]/.test(name)) return true;
  hints ??= `${KEY_CLUES.join(" ")} ${OTHER_LANGUAGE_CLUES}`.replace(/[BX=]/g, "").split(" ");
  const lowerCase = name.toLowerCase();
  return hints.some((hint) => lowerCase.includes(hint));
}

function mayBeSecret(value: string): boolean {
  return value.length >= SHORTEST_KNOWN && isNoPath(value);
}

function isNoPath(value: string): boolean {
  return !FILE_PATH.test(value);
}

/** Deno throws unless the program may read the environment, and then the program holds nothing from it. */
function readableEnvironment(): object {
  try {
    return { ...environment() };
  } catch {
    return {};
  }
}
