import type { CrashLoggingOptions, LoggerConfiguration, Plugin } from "@hushlog/logger";
import { holdConfiguration } from "@hushlog/logger/internal/context";
import { Departure, type ManagedSink } from "@hushlog/logger/internal/delivery";
import { type PipelineSettings, settingsOf } from "@hushlog/logger/internal/pipeline";
import { type DiagnosticMasker, maskDiagnosticsWith, reportMasked } from "@hushlog/logger/internal/runtime";
import { type Bound, invalid, type OpenSinks, opensSinks, partsOf, productOf } from "../binding/bound.js";
import { reportDisplacedMasking } from "../binding/displacement.js";
import { Removals } from "../binding/removals.js";
import { type Reading, reasonOf } from "../binding/scope.js";
import { type BuiltIns, Catalog, pluginOf } from "../catalog/catalog.js";
import { discoverPlugins } from "../catalog/packages.js";
import { describeProblem, Problems } from "../problems/problems.js";
import { WITHOUT_MASKING } from "../problems/secrets.js";
import { SKIPPED_SINK } from "../references/unknown-names.js";
import { bindLogger, crashLoggingOf } from "../sections/logger-section.js";
import { bindResolved } from "../sections/resolved-arguments.js";
import { findSections } from "../sections/root-sections.js";
import { type KeptSwitches, Switches } from "../sections/switches.js";
import { loadPlugin } from "../sections/using.js";
import { settingsAsData } from "../settings/as-data.js";
import { chooseEnvironment } from "../settings/variables.js";
import { SettingsFiles } from "../sources/files.js";
import { type ConfigurationSource, laySources, type Sources, settleSources } from "../sources/layers.js";
import type { ConfigurationOptions } from "./options.js";

/** What stays the same from one reading of a configuration to the next. */
export interface Request {
  readonly builtIns: BuiltIns;
  readonly sources: Sources;
  readonly options: ConfigurationOptions;
  readonly environment: string;
  readonly plugins: readonly Plugin[];
  readonly keptSwitches: KeptSwitches;
  /** Each warning is said once, however often the files are read. */
  readonly warningsSaid: Set<string>;
}

/** A configuration that has been read and checked. No sink is open yet, and no switch in use has changed. */
export interface Plan {
  readonly reading: Reading;
  readonly logger: Bound;
  readonly crashLogging?: CrashLoggingOptions | undefined;
  /** No source has a section of ours. */
  readonly isEmpty?: boolean;
}

export function settleRequest(
  builtIns: BuiltIns,
  source: ConfigurationSource,
  options: ConfigurationOptions,
): Request {
  return {
    builtIns,
    sources: settleSources(source),
    options,
    environment: chooseEnvironment(options.environment),
    plugins: [options.plugins ?? []].flat().map(pluginOf),
    keptSwitches: new Map(),
    warningsSaid: new Set(),
  };
}

export function makePlan({ builtIns, sources, options, environment, plugins, keptSwitches }: Request): Plan {
  const catalog = new Catalog(builtIns, () => discover(sources.folder, reading));
  for (const plugin of plugins) catalog.add(plugin);
  const problems = new Problems(lendMasker(catalog));
  const files = new SettingsFiles(problems);
  const root = laySources(sources, environment, files);
  const isReadable = problems.errors.length === 0;
  const file = { ...root.origin, place: files.names[0] ?? "" };
  const sections = isReadable ? findSections(root, options.sectionName ?? "Serilog", file, problems) : [];
  const reading: Reading = {
    root,
    environment,
    files,
    problems,
    catalog,
    switches: new Switches(keptSwitches, options),
    bindResolved,
    removals: new Removals(sections, catalog),
    types: new Map(),
    assemblies: [],
    secrets: new Set(),
    usedNames: new Set(),
    nameless: new Set(),
  };
  if (!isReadable) return { reading, logger: invalid(root) };
  const data = settingsAsData(root);
  holdConfiguration(() => data);

  const logger = bindLogger(sections, { reading }, true);
  for (const section of sections) reportDisplacedMasking(section, reading);
  reading.removals.reportUnknown(problems);
  const last = problems.all.findLastIndex(({ message }) => SKIPPED_SINK.test(message));
  if (last >= 0 && !hasSink(logger)) {
    problems.all[last] = { ...problems.all[last], message: `${problems.all[last].message} No sink is left.` };
  }
  return { reading, logger, crashLogging: crashLoggingOf(logger), isEmpty: sections.length === 0 };
}

/** This package cannot import masking, so it takes the masker from masking's plugin, for `SelfLog` too. */
function lendMasker(catalog: Catalog): DiagnosticMasker {
  const [listing] = catalog.listings({ kind: "values", provides: "diagnosticMasker" });
  if (listing === undefined) return WITHOUT_MASKING;
  const masker = (listing.entry.create as () => DiagnosticMasker)();
  maskDiagnosticsWith(masker);
  return masker;
}

/** Whether events get anywhere: a wrapper or a sub-logger with nothing inside does not count. */
export function hasSink(bound: Bound): boolean {
  return isDestination(bound) || bound.type === "invalid" || partsOf(bound).some(hasSink);
}

/** A sink that writes events itself. */
export function isDestination(bound: Bound): boolean {
  return bound.type === "reference" && bound.opensSinks && bound.name !== "" && !wrapsSinks(bound);
}

function wrapsSinks(bound: Bound): boolean {
  return partsOf(bound).some(
    (part) => opensSinks(part) || (part.type === "list" && part.ofSinks) || wrapsSinks(part),
  );
}

/**
 * Throws the plan's errors, or opens its sinks and sets its switches. After a fault it closes what it
 * opened, except a sink that a module exports and that is among those `inUse` too.
 */
export function carryOut(
  { reading, logger }: Plan,
  { warningsSaid }: Request,
  inUse: readonly ManagedSink[],
): PipelineSettings {
  reading.problems.throwErrors();
  const open: OpenSinks = [];
  let configuration: LoggerConfiguration;
  try {
    configuration = productOf(logger, open) as LoggerConfiguration;
    reading.problems.throwErrors();
    reading.switches.commit();
  } catch (fault) {
    new Departure(open, inUse);
    throw fault;
  }
  for (const warning of reading.problems.warnings) {
    const gist = warning.path + warning.message;
    if (!warningsSaid.has(gist)) reportMasked(describeProblem(warning));
    warningsSaid.add(gist);
  }
  return settingsOf(configuration);
}

function discover(folder: string, reading: Reading): Plugin[] {
  return discoverPlugins([folder, process.cwd()]).flatMap(({ specifier, folder: app }) => {
    try {
      return loadPlugin(specifier, app);
    } catch (fault) {
      const origin = { layer: 0, place: specifier, folder: app };
      reading.problems.error(
        origin,
        `The plugin of this dependency could not be loaded. ${reasonOf(fault, reading)}`,
      );
      return [];
    }
  });
}
