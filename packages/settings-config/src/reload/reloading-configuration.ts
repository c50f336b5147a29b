import { type Logger, LoggerConfiguration } from "@hushlog/logger";
import {
  describeFault,
  Pipeline,
  PipelineHandle,
  PipelineLogger,
  type PipelineSettings,
  report,
  settingsOf,
} from "@hushlog/logger/internal";
import { carryOut, makePlan, type Request } from "../plan.js";
import { ConfigurationError, describeProblem } from "../problems/problems.js";
import type { SettingsFiles } from "../sources/files.js";
import { watchFiles } from "./watch.js";

const LISTS = ["destructuring", "enrichers", "filters", "sinks", "auditSinks"] as const;

/** A configuration whose loggers follow its files. What code adds to it is laid over each new reading. */
export class ReloadingConfiguration extends LoggerConfiguration {
  readonly #fromFiles: PipelineSettings;
  readonly #request: Request;
  readonly #files: SettingsFiles;

  constructor(first: LoggerConfiguration, request: Request, files: SettingsFiles) {
    super();
    this.#fromFiles = settingsOf(first);
    this.#request = request;
    this.#files = files;
    addTo(settingsOf(this), this.#fromFiles);
  }

  override createLogger(): Logger {
    const handle = new PipelineHandle(new Pipeline(settingsOf(this)));
    const fromCode = difference(settingsOf(this), this.#fromFiles);
    follow(handle, fromCode, this.#request, this.#files);
    return new PipelineLogger(handle);
  }
}

function follow(
  handle: PipelineHandle,
  fromCode: PipelineSettings,
  request: Request,
  first: SettingsFiles,
): void {
  let files = first;
  let watched: string[] = [];
  let stop = (): void => {};

  /** A broken file hides which other files it names, so none is ever let go. */
  const watch = (): void => {
    if (files.wanted.every((path) => watched.includes(path))) return;
    watched = [...new Set([...watched, ...files.wanted])];
    stop();
    stop = watchFiles(watched, reload);
  };

  const reload = (): void => {
    const changed = files.changed();
    if (changed.length === 0) return;
    try {
      const plan = makePlan(request);
      files = plan.reading.files;
      watch();
      plan.reading.problems.throwErrors();
      // What the old sinks hold must be in a file before a new sink opens it.
      void handle.flush();
      const settings = settingsOf(carryOut(plan, request));
      addTo(settings, fromCode);
      handle.swap(new Pipeline(settings));
    } catch (fault) {
      const reasons =
        fault instanceof ConfigurationError
          ? fault.problems.map((each) => describeProblem(each))
          : [describeFault(fault)];
      report(
        `The change to ${changed.join(", ")} was not applied, and the last good configuration stays. ${reasons.join(" ")}`,
      );
    }
  };

  watch();
  handle.onClose(() => stop());
}

function addTo(settings: PipelineSettings, more: PipelineSettings): void {
  settings.minimumLevel = more.minimumLevel ?? settings.minimumLevel;
  for (const [source, level] of more.overrides) settings.overrides.set(source, level);
  for (const list of LISTS) (settings[list] as unknown[]).push(...more[list]);
}

/** What was added to `base` to give `whole`. */
function difference(whole: PipelineSettings, base: PipelineSettings): PipelineSettings {
  const added = settingsOf(new LoggerConfiguration());
  if (whole.minimumLevel !== base.minimumLevel) added.minimumLevel = whole.minimumLevel;
  for (const [source, level] of whole.overrides) {
    if (base.overrides.get(source) !== level) added.overrides.set(source, level);
  }
  for (const list of LISTS) (added[list] as unknown[]).push(...whole[list].slice(base[list].length));
  return added;
}
