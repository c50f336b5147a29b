import { DEFAULT_CAPTURE, Snapshot } from "@hushlog/logger/internal/capture";
import { environment } from "@hushlog/logger/internal/runtime";
import type { Engine } from "../engine/engine.js";
import { secretsHiddenBy } from "./hidden-values.js";

/** Without one of these a variable is a secret as a whole or not at all, which spares start-up a scan of each. */
const HAS_PARTS = /[@=\s"]|:\/\//;
/** Where a secret is kept, as in `GOOGLE_APPLICATION_CREDENTIALS`, is what an error about it must say. */
const FILE_PATH = /^(?:~|\.{0,2})(?:\/[a-z\d_.-]+){2,}$|^[a-z]:\\/;
const DEEPEST_SETTING = 64;

/** The values in the environment that the engine would hide. */
export function environmentSecrets(engine: Engine): string[] {
  return secretsHiddenBy(engine, () => {
    for (const [name, value] of Object.entries(readableEnvironment())) {
      if (typeof value !== "string" || value.length < 8) continue;
      const rule = engine.book.forKey(name);
      if (rule !== undefined || HAS_PARTS.test(value)) engine.mask(value, rule);
    }
  }).filter(isNoPath);
}

/** The values in a configuration that the engine would hide. */
export function configurationSecrets(settings: unknown, engine: Engine): string[] {
  const snapshot = new Snapshot({ ...DEFAULT_CAPTURE, maximumDepth: DEEPEST_SETTING });
  const value = snapshot.capture(settings, "destructure");
  return secretsHiddenBy(engine, () => engine.mask(value, undefined)).filter(isNoPath);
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
