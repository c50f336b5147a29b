import type { ArgumentSchema } from "@hushlog/logger";
import type { Catalog } from "../catalog/catalog.js";
import type { Place, Problems } from "../problems/problems.js";
import { safeMessage } from "../problems/secrets.js";
import type { Setting } from "../settings/setting.js";
import type { SettingsFiles } from "../sources/files.js";
import { type Bound, invalid } from "./bound.js";
import type { Removals } from "./removals.js";

export type SwitchKind = "levelSwitch" | "filterSwitch";

/** The switches of one reading. */
export interface SwitchBinder {
  /** Reads `LevelSwitches` or `FilterSwitches`. Of two declarations of a name, the later counts. */
  declare(kind: SwitchKind, sections: readonly Setting[], scope: Scope): Map<string, Bound>;
  /** `$name`, or a module path. */
  bindUse(setting: Setting, kind: SwitchKind, scope: Scope): Bound;
  findAny(name: string, setting: Setting): Bound | undefined;
  /** A level, or the name of a switch, as a switch. */
  bindLevel(setting: Setting, scope: Scope): Bound;
  /** Like `bindLevel`, but the app is told of the switch, and it stays the same object through reloads. */
  keepLevel(name: string, setting: Setting, scope: Scope): Bound;
  /** Changes the switches that loggers already use. */
  commit(): void;
}

/** The state of one pass over the configuration. */
export interface Reading {
  readonly root: Setting;
  readonly environment: string;
  readonly files: SettingsFiles;
  readonly problems: Problems;
  readonly catalog: Catalog;
  readonly switches: SwitchBinder;
  /** Binds an argument that names an object. That may be a whole logger, so the outermost layer supplies it. */
  bindResolved(setting: Setting, word: string, schema: ArgumentSchema, scope: Scope): Bound | undefined;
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
  /** A schema says so. */
  readonly isSecret?: boolean | undefined;
  /** The names that a value here goes by, which may say that it is secret. */
  readonly names?: readonly string[] | undefined;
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

/** Asked only when something is to be printed, since a start that has nothing to say needs no masker. */
export function isSecret(text: string, scope: Scope): boolean {
  return (
    scope.isSecret === true ||
    (scope.names ?? []).some((name) => scope.reading.problems.masker.hides(name, text))
  );
}

export function reasonOf(fault: unknown, { root, secrets, problems }: Reading): string {
  return safeMessage(fault, root, secrets, problems.masker);
}
