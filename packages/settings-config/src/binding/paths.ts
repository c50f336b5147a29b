import type { Setting } from "../settings/setting.js";
import { expandVariables } from "../settings/variables.js";
import { caution, type Scope } from "./scope.js";

/** Makes a path that was written for Windows usable here. */
export function settlePath(written: string, setting: Setting, scope: Scope): string {
  const path = expandVariables(written, (name) => {
    if (/^te?mp$/i.test(name)) return process.getBuiltinModule("node:os").tmpdir();
    if (/^[a-z_][\w()]*$/i.test(name))
      caution(setting, scope, `%${name}% is not set, and stays in the path.`);
    return undefined;
  });
  if (/[\x00-\x1f]/.test(path)) {
    scope.reading.problems.error(setting, "The path has a control character. Write a backslash as \\\\.");
  }
  if (process.platform === "win32") return path;
  const withoutDrive = path.replace(/^[a-z]:[\\/]+/i, "");
  if (withoutDrive !== path) {
    caution(
      setting,
      scope,
      "A drive letter means nothing here. The rest is taken from the working directory.",
    );
  }
  return withoutDrive.replaceAll("\\", "/");
}
