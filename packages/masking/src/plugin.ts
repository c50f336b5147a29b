import type { ArgumentSchema, Enricher, Plugin, PluginEntry } from "@hushlog/logger";
import { argsSchema } from "@hushlog/logger/internal/plugins";
import { createMasker } from "./masker.js";
import { BUILT_IN_NAMES } from "./operators/built-in.js";
import { DESCRIPTIONS } from "./operators/descriptions.js";
import { DEFAULT_KEY_VARIABLE } from "./operators/keyed-hash.js";
import { type ConfiguredOperator, OPERATOR_SETTINGS } from "./operators/operator-set.js";
import { DEFAULT_MASK } from "./operators/regex-masking-operator.js";
import type { MaskingOptions, OperatorSettings } from "./options/options.js";
import { createDiagnosticMasker } from "./stage/diagnostics.js";
import { withSensitiveDataMasking, withSensitiveDataMaskingInArea } from "./stage/mask-stage.js";
import { MaskingRenderer } from "./stage/renderer.js";

const text = (description: string): ArgumentSchema => ({ type: "string", description });
const flag = (description: string, fallback: boolean): ArgumentSchema => ({
  type: "boolean",
  default: fallback,
  description,
});
const strict = (properties: Record<string, ArgumentSchema>, ...required: string[]): ArgumentSchema => ({
  ...argsSchema(properties, ...required),
  strict: true,
});

const HASH = flag("Writes a keyed hash, which is the same wherever the value is.", false);

const OWN_MASK = {
  maskValue: text("Replaces the mask value, for this operator."),
  format: text("A mask format, such as R4 for the last four characters."),
  hash: HASH,
};

const PROFILE: ArgumentSchema = {
  type: ["string", "object"],
  raw: true,
  settingsFile: { section: "Masking", overlay: "custom" },
  description: "A masking profile: the path of a masking.json, or its Masking section.",
};

const MASK_PROPERTY = argsSchema(
  {
    name: text("The property's name."),
    options: argsSchema({
      showFirst: { type: "integer", description: "How many characters to show at the start." },
      showLast: { type: "integer", description: "How many characters to show at the end." },
      preserveLength: flag("One star for each hidden character, and not three for them all.", true),
      wildcardMatch: flag("Lets the name start or end with *.", false),
      hash: HASH,
    }),
  },
  "name",
);

const OPTIONS: Record<string, ArgumentSchema> = {
  mode: {
    type: "string",
    enum: ["Globally", "InArea"],
    default: "Globally",
    description: "InArea masks only inside enterSensitiveArea().",
  },
  maskValue: { ...text("What replaces a secret."), minLength: 1, default: DEFAULT_MASK },
  operators: {
    type: "array",
    aliases: ["maskingOperators"],
    items: { resolve: "maskingOperator", defaultType: "Pattern" },
    description: "Replaces the built-in operators; list Defaults to add to them.",
  },
  maskProperties: {
    type: "array",
    items: { anyOf: [{ type: "string" }, MASK_PROPERTY] },
    description: "Properties to mask by name, at any depth.",
  },
  excludeProperties: {
    type: "array",
    items: { type: "string" },
    description: "Properties never to mask, with all that is inside them.",
  },
  profile: PROFILE,
  hashKeyVariable: {
    ...text("The environment variable that holds the key for hashes."),
    default: DEFAULT_KEY_VARIABLE,
  },
};

interface MaskingArgs {
  readonly options?: MaskingOptions;
  readonly profile?: MaskingOptions["profile"];
}

const MASKING_ARGS = {
  options: { ...strict(OPTIONS), description: "What to mask, and with what." },
  profile: PROFILE,
};

/** A profile may stand beside the options or among them. */
function withOptions<Product>(
  { options, profile }: MaskingArgs,
  create: (options: MaskingOptions) => Product,
): Product {
  if (profile === undefined) return create({ ...options });
  if (options?.profile !== undefined)
    throw new TypeError("profile is also given among the options. Keep one.");
  try {
    return create({ ...options, profile });
  } catch (fault) {
    // Configuration finds the line of an error by the path that its message opens with.
    (fault as Error).message = (fault as Error).message.replace(/^options\.(?=profile)/, "");
    throw fault;
  }
}

function stage(create: (options: MaskingOptions) => Enricher, description: string): PluginEntry<Enricher> {
  return {
    description,
    args: strict(MASKING_ARGS),
    create: (args: MaskingArgs) => withOptions(args, create),
  };
}

function configured(settings: OperatorSettings): ConfiguredOperator {
  return {
    [OPERATOR_SETTINGS]: settings,
    mask: (input, maskValue) => createMasker({ operators: [settings], maskValue }).maskText(input),
  };
}

function operator(name: string, description: string): PluginEntry<ConfiguredOperator> {
  const fullMask = flag("False keeps the first four and last six digits.", true);
  return {
    description,
    aliases: [`${name}MaskingOperator`, `Serilog.Enrichers.Sensitive.${name}MaskingOperator`],
    args: strict({ ...OWN_MASK, ...(name === "CreditCard" && { fullMask }) }),
    create: (args: OperatorSettings) => configured({ ...args, name }),
  };
}

export const maskingPlugin: Plugin = {
  enrichers: {
    WithSensitiveDataMasking: stage(
      withSensitiveDataMasking,
      "Masks secrets in templates, properties and errors.",
    ),
    WithSensitiveDataMaskingInArea: stage(
      withSensitiveDataMaskingInArea,
      "Masks secrets only inside enterSensitiveArea().",
    ),
  },
  values: {
    DiagnosticMasker: {
      description:
        "Masks what configuration's errors, warnings and hushlog check print. No file needs to name it.",
      provides: ["diagnosticMasker"],
      create: createDiagnosticMasker,
    },
    MaskingRenderer: {
      description: "Gives an expression template the function Masked(item, mode, disabled).",
      aliases: ["event-properties-masker"],
      provides: ["nameResolver"],
      args: strict({ ...MASKING_ARGS, disabled: flag("Renders values as they reach the sink.", false) }),
      create: (args: MaskingArgs & { disabled?: boolean }) =>
        withOptions(args, (options) => new MaskingRenderer({ ...options, disabled: args.disabled ?? false })),
    },
  },
  maskingOperators: {
    Defaults: {
      ...operator(
        "Defaults",
        "Every built-in operator but PhoneNumber, IpAddress, PersonalData and RandomLooking.",
      ),
      aliases: [],
    },
    ...Object.fromEntries(BUILT_IN_NAMES.map((name) => [name, operator(name, DESCRIPTIONS[name])])),
    Pattern: {
      description: "Each match of a regular expression. An operator without a type is this one.",
      aliases: ["Regex", "RegexMaskingOperator"],
      args: strict({
        pattern: text("The expression. If it has a group named secret, only that group is masked."),
        ignoreCase: flag("Matches in any letter case.", false),
        name: text("The name in counts; without a pattern, the built-in operator to use."),
        ...OWN_MASK,
      }),
      create: configured,
    },
  },
};
