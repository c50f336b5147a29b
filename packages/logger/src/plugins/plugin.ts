import type { CaptureLimits, DestructuringPolicy } from "../capture/settings.js";
import type { Formatter } from "../events/formatter.js";
import type { Sink } from "../events/sink.js";
import type { Enricher, Filter } from "../events/stages.js";

/** What a package adds to configuration: tables of entries, by the name that `appsettings.json` uses. */
export interface Plugin {
  /** `restrictedToMinimumLevel` and `levelSwitch` are added to every sink; do not declare them. */
  readonly sinks?: PluginTable<Sink>;
  readonly enrichers?: PluginTable<Enricher>;
  readonly filters?: PluginTable<Filter>;
  /** The first entry makes each switch of `FilterSwitches`, from the arguments `{ expression }`. */
  readonly filterSwitches?: PluginTable<FilterSwitchLike>;
  readonly destructuringPolicies?: PluginTable<DestructuringPolicy | CaptureLimits>;
  readonly formatters?: PluginTable<Formatter>;
  readonly maskingOperators?: PluginTable<object>;
  /** Anything else that an argument can name, such as a theme. A static member is named `Type::Member`. */
  readonly values?: PluginTable<unknown>;
}

/** Entries by name. Configuration matches a name in any letter case. */
export type PluginTable<Product> = Readonly<Record<string, PluginEntry<Product>>>;

/** One thing that configuration can name. */
export interface PluginEntry<Product> {
  /** One sentence, for the editor schema and the reference. */
  readonly description?: string;
  /** Other names, such as the full .NET type name without its assembly. */
  readonly aliases?: readonly string[];
  /** The JSON Schema of `Args`, an object. Without it the entry takes no arguments. */
  readonly args?: ArgumentSchema;
  /** For a value: what it is, as in `ArgumentSchema.resolve`. Only an argument that asks for one of these gets it. */
  readonly provides?: readonly string[];
  /** For a sink: it cannot say at once whether an event was written, so `AuditTo` refuses it. */
  readonly deliversLater?: boolean;
  /** `args` has the schema's own spelling and types, with references resolved. Absent arguments stay absent. */
  create(args: never, context: PluginContext): Product;
  /**
   * Throws or warns about what the schema cannot say, such as two arguments that exclude each other.
   * It runs before any sink is opened, and under `hushlog check`. Arguments that hold sinks are absent.
   */
  check?(args: never, context: PluginContext): void;
}

/** A filter whose expression can be changed while the app runs. */
export interface FilterSwitchLike extends Filter {
  expression: string | undefined;
}

/** What a factory can know beyond its arguments. */
export interface PluginContext {
  /** The environment that configuration chose, such as `Production`. */
  readonly environment: string;
  /** True for a sink under `AuditTo`. */
  readonly isAudit: boolean;
  /** The value or section at a key such as `ConnectionStrings:Logs`, or the whole configuration. */
  configuration(key?: string): unknown;
  /** Says one line on stderr, with the place of this entry or of one of its arguments. */
  warn(message: string, argument?: string): void;
}

/** JSON Schema, with a few keywords of our own. */
export interface ArgumentSchema {
  readonly type?: SchemaType | readonly SchemaType[];
  readonly description?: string;
  readonly default?: unknown;
  /** Matched in any letter case, or by index, as .NET reads an enum. */
  readonly enum?: readonly unknown[];
  /** A `time-span` arrives as milliseconds; a `path` with its separators and variables settled. */
  readonly format?: "time-span" | "path" | "uri" | "regex" | (string & {});
  readonly properties?: Readonly<Record<string, ArgumentSchema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: boolean | ArgumentSchema;
  readonly items?: ArgumentSchema;
  readonly anyOf?: readonly ArgumentSchema[];
  /** Other keys that this argument answers to. */
  readonly aliases?: readonly string[];
  /** The value never appears in an error or a report. */
  readonly secret?: boolean;
  /** Any problem here or below is an error, never a warning, because it could let data through. */
  readonly strict?: boolean;
  /** Accepted and dropped, because it means nothing in Node. */
  readonly ignored?: boolean;
  /** Passed on as written, unchecked. */
  readonly raw?: boolean;
  /** A string here names a settings file: the argument is its `section`, with `<name>.<overlay>.json` laid over it. */
  readonly settingsFile?: { readonly section: string; readonly overlay?: string };
  /**
   * The argument names an object: by short name, .NET type, module path, `$switch`, or `{ "type": … }`.
   * `sinks` and `enrichers` take a list as in `WriteTo` and `Enrich`, `logger` takes a whole section and
   * gives a `LoggerConfiguration`, and `class` gives a module's export itself. Any other word is looked
   * for in the `provides` of values. An object without a type is the entry that `defaultType` names.
   */
  readonly resolve?:
    | "sink"
    | "sinks"
    | "enricher"
    | "enrichers"
    | "filter"
    | "policy"
    | "formatter"
    | "maskingOperator"
    | "levelSwitch"
    | "filterSwitch"
    | "logger"
    | "class"
    | (string & {});
  readonly defaultType?: string;
  readonly [keyword: string]: unknown;
}

/** The types of JSON Schema. */
export type SchemaType = "object" | "array" | "string" | "number" | "integer" | "boolean" | "null";
