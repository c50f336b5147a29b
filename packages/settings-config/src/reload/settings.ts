import { LoggerConfiguration } from "@hushlog/logger";
import { type PipelineSettings, settingsOf } from "@hushlog/logger/internal/pipeline";

const LISTS = ["destructuring", "enrichers", "filters", "sinks", "auditSinks"] as const;

export function addTo(settings: PipelineSettings, more: PipelineSettings): PipelineSettings {
  settings.minimumLevel = more.minimumLevel ?? settings.minimumLevel;
  for (const [source, level] of more.overrides) settings.overrides.set(source, level);
  for (const list of LISTS) (settings[list] as unknown[]).push(...more[list]);
  return settings;
}

/** What was added to `base` to give `whole`. */
export function difference(whole: PipelineSettings, base: PipelineSettings): PipelineSettings {
  const added = settingsOf(new LoggerConfiguration());
  if (whole.minimumLevel !== base.minimumLevel) added.minimumLevel = whole.minimumLevel;
  for (const [source, level] of whole.overrides) {
    if (base.overrides.get(source) !== level) added.overrides.set(source, level);
  }
  for (const list of LISTS) (added[list] as unknown[]).push(...whole[list].slice(base[list].length));
  return added;
}
