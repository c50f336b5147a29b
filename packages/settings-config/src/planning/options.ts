import type { Plugin } from "@hushlog/logger";
import { nearMiss } from "@hushlog/logger/internal/runtime";
import type { SwitchListeners } from "../sections/switches.js";

/** How `ReadFrom.configuration` reads its source. */
export interface ConfigurationOptions extends SwitchListeners {
  /** The section to read in place of `Serilog`. Colons lead to a nested one: `Host:Serilog`. */
  readonly sectionName?: string | undefined;
  /** Chooses `appsettings.{environment}.json`, before `DOTNET_ENVIRONMENT`, `ASPNETCORE_ENVIRONMENT` and `NODE_ENV`. */
  readonly environment?: string | undefined;
  /** Applies each change of the files to the running logger, until it is closed. */
  readonly reloadOnChange?: boolean | undefined;
  /** More names for the configuration to use: plugins, or modules that export one as `plugin`. */
  readonly plugins?: readonly (Plugin | { readonly plugin: Plugin })[] | undefined;
}

const OPTION_NAMES: readonly (keyof ConfigurationOptions)[] = [
  "sectionName",
  "environment",
  "reloadOnChange",
  "plugins",
  "onLevelSwitchCreated",
  "onFilterSwitchCreated",
];

/** No compiler tells a JavaScript caller that `reloadOnchange` does nothing. */
export function refuseMisspeltOptions(options: ConfigurationOptions): void {
  for (const key of Object.keys(options)) {
    const meant = nearMiss(key, OPTION_NAMES);
    if (meant !== undefined && meant !== key)
      throw new TypeError(`ReadFrom.configuration has no option "${key}". Did you mean "${meant}"?`);
  }
}
