import type { ArgumentSchema } from "@hushlog/logger";
import type { Catalog } from "../catalog/catalog.js";
import type { Place, Problems } from "../problems/problems.js";
import { safeMessage } from "../problems/secrets.js";
import type { Removals } from "../sections/removals.js";
import type { Switches } from "../sections/switches.js";
import type { SettingsFiles } from "../sources/files.js";
import type { Setting } from "../sources/setting.js";
import { type Bound, invalid } from "./bound.js";

/** The state of one pass over the configuration. */
export interface Reading {
  readonly root: Setting;
  readonly environment: string;
  readonly files: SettingsFiles;
  readonly problems: Problems;
  readonly catalog: Catalog;
  readonly switches: Switches;
  readonly removals: Removals;
  /** The `Types` section, by type name in lower case. */
  readonly types: Map<string, Setting>;
  /** The .NET assemblies in `Using`. */
  readonly assemblies: string[];
  /** The arguments that a schema marks as secret. */
  readonly secrets: Set<Setting>;
  /** The settings whose value was taken as the name of something. */
  readonly usedNames: Set<Setting>;
  /** The settings in which nothing is a name: plain values, and the arguments of entries that were left out. */
  readonly nameless: Set<Setting>;
}

/** What holds at one place of the configuration, and below it. */
export interface Scope {
  readonly reading: Reading;
  readonly isStrict?: boolean | undefined;
  readonly isSecret?: boolean | undefined;
  readonly isAudit?: boolean | undefined;
  /** Inside a settings file, whose overlay exists to replace what the file says. */
  readonly mayReplace?: boolean | undefined;
  /** The schema of the whole `Args`, where a `$ref` starts. */
  readonly argsSchema?: ArgumentSchema | undefined;
}

/** Reports an error at `setting`. */
export function refuse(setting: Setting, scope: Scope, message: string): Bound {
  scope.reading.problems.error(setting, message);
  return invalid(setting);
}

/** A warning, except where nothing may be let through. */
export function caution(at: Place, { reading, isStrict }: Scope, message: string): void {
  if (isStrict) reading.problems.error(at, message);
  else reading.problems.warn(at, message);
}

export function reasonOf(fault: unknown, { root, secrets }: Reading): string {
  return safeMessage(fault, root, secrets);
}
