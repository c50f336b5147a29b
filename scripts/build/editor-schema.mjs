// The schema that editors read. It offers each name in its usual spelling, and accepts every other that loads.
// Nothing is required in it, because an overlay gives only what it changes.

const TEXT = { type: "string" };
const VARIABLE = { type: "string", pattern: "%[^%]+%|^$" };
const NULL = { type: "null" };
const ENTRY_KINDS = {
  sinks: "sink",
  enrichers: "enricher",
  filters: "filter",
  destructuringPolicies: "policy",
};

const ref = (name) => ({ $ref: `#/definitions/${name}` });
const identifier = (name) => name.replace(/\W+/g, "-");
const mapValues = (object, convert) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value)]));

/** JSON Schema's patterns have no flag for letter case. */
function inAnyCase(names, ending = "") {
  const spell = (name) =>
    name
      .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
      .replace(/[a-z]/gi, (c) => `[${c.toUpperCase()}${c.toLowerCase()}]`);
  return { type: "string", pattern: `^\\s*(${names.map(spell).join("|")})\\s*${ending}$` };
}

/** A list may also be an object whose keys name the items, or one item alone. */
function listOf(item) {
  // Keyed items are all objects or all names, so an object with a plain value in it may be one item.
  const isOneItem = { not: { type: "object", additionalProperties: { type: "object" } } };
  return { anyOf: [{ type: "array", items: item }, mapOf(item), { allOf: [isOneItem, item] }, NULL] };
}

const mapOf = (value) => ({
  type: "object",
  patternProperties: { "^//|:": true },
  additionalProperties: value,
});

const AS_TEXT = {
  boolean: inAnyCase(["true", "false"]),
  integer: { type: "string", pattern: "^\\s*[+-]?\\d+\\s*$" },
  number: { type: "string", pattern: "^\\s*[+-]?[\\d.]+([Ee][+-]?\\d+)?\\s*$" },
  string: { type: ["number", "boolean"] },
};

function enumeration(members, aliases = []) {
  const names = members.map(String);
  const byIndex = { type: "integer", minimum: 0, maximum: members.length - 1 };
  return [
    { enum: [...members, ...aliases] },
    inAnyCase([...names, ...aliases, ...Object.keys(names)]),
    byIndex,
    VARIABLE,
    NULL,
  ];
}

export function editorSchema({
  plugin,
  roleOf,
  SINK_ARGUMENTS,
  SECTION_ARGUMENTS,
  MINIMUM_LEVELS,
  LEVEL_ALIASES,
}) {
  const levels = enumeration(MINIMUM_LEVELS, Object.keys(LEVEL_ALIASES));
  const definitions = {};
  const valueNames = new Map();

  /** Defines `name` once. The placeholder lets a definition refer to itself. */
  function define(name, create) {
    if (!(name in definitions)) {
      definitions[name] = true;
      definitions[name] = create();
    }
    return ref(name);
  }

  function argument(schema) {
    const { description } = schema;
    return { description, default: schema.default, allOf: [valuesFor(schema)] };
  }

  /** Many arguments take the same values, which are defined once. */
  function valuesFor(schema) {
    const anyOf = alternatives(schema);
    const text = JSON.stringify(anyOf);
    if (!valueNames.has(text)) valueNames.set(text, `value-${valueNames.size}`);
    return define(valueNames.get(text), () => ({ anyOf }));
  }

  function alternatives(schema) {
    if (schema.raw || schema.ignored) return [{}];
    if (schema.resolve !== undefined) return [resolved(schema.resolve, schema.defaultType)];
    if (schema.enum === MINIMUM_LEVELS) return levels;
    if (schema.enum !== undefined) return enumeration(schema.enum);
    const types = [schema.type ?? (schema.properties ? "object" : [])].flat();
    if (types.length === 0) return schema.anyOf?.flatMap(alternatives) ?? [{}];
    return [...types.flatMap((type) => ofType(type, schema)), schema.settingsFile ? TEXT : VARIABLE, NULL];
  }

  function ofType(type, schema) {
    const { minimum, maximum, items = {} } = schema;
    if (type === "array") return [listOf(argument(items))];
    if (type === "object") return [object(schema)];
    if (schema.format === "time-span")
      return [{ type: "string", pattern: "^[\\d.: ]*$" }, { type: "integer" }];
    return type === "null" ? [] : [{ type, minimum, maximum }, AS_TEXT[type]];
  }

  function object({ properties, additionalProperties }) {
    if (properties === undefined && typeof additionalProperties === "object")
      return mapOf(argument(additionalProperties));
    const inOtherSpellings = Object.entries(properties ?? {}).map(([name, schema]) => [
      inAnyCase([name, ...(schema.aliases ?? [])]).pattern,
      valuesFor(schema),
    ]);
    return {
      type: "object",
      properties: mapValues(properties ?? {}, argument),
      patternProperties: Object.fromEntries(inOtherSpellings),
    };
  }

  function entriesFor(word) {
    const { kind, provides } = roleOf(word);
    return Object.entries(plugin[kind] ?? {})
      .filter(([, entry]) => provides === undefined || entry.provides?.includes(provides))
      .map(([name, entry]) => {
        const properties = { ...entry.args?.properties, ...(kind === "sinks" && SINK_ARGUMENTS) };
        const args = () => define(`${kind}-${identifier(name)}`, () => object({ properties }));
        return { name, names: [name, ...(entry.aliases ?? [])], description: entry.description, args };
      });
  }

  /** Any text is valid, since it may be a module path or a plugin's name. */
  const nameOf = (word) =>
    define(`${word}-name`, () => ({
      anyOf: [...entriesFor(word).map(({ name, description }) => ({ const: name, description })), TEXT, NULL],
    }));

  const whenNamed = (word, key, consequence) =>
    entriesFor(word).map(({ names, args }) => ({
      if: { type: "object", properties: { [key]: inAnyCase(names, "(,.*)?") }, required: [key] },
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: consequence(args()),
    }));

  const entry = (word) =>
    define(`${word}-entry`, () => ({
      anyOf: [
        nameOf(word),
        {
          type: "object",
          properties: { Name: nameOf(word), Args: { description: "The arguments, by name." } },
          allOf: whenNamed(word, "Name", (args) => ({ properties: { Args: { anyOf: [args, NULL] } } })),
        },
      ],
    }));

  function resolved(word, defaultType) {
    if (word === "logger") return ref("logger");
    if (word in ENTRY_KINDS) return define(word, () => listOf(entry(ENTRY_KINDS[word])));
    return define([word, defaultType].filter(Boolean).join("-"), () => {
      const byDefault = entriesFor(word).find(({ names }) => names.includes(defaultType));
      const conditions = ["type", "$type"].flatMap((key) => whenNamed(word, key, (args) => args));
      if (byDefault)
        conditions.push({ anyOf: [byDefault.args(), { required: ["type"] }, { required: ["$type"] }] });
      const properties = { type: nameOf(word), $type: nameOf(word) };
      return { anyOf: [nameOf(word), { type: "object", properties, allOf: [{}, ...conditions] }] };
    });
  }

  const section = (description, schema) => ({ description, anyOf: [schema, NULL] });
  const level = define("level", () => ({
    anyOf: [...levels, { type: "string", pattern: "^\\$|[#/\\\\]|::|\\.[cm]?[jt]s$" }, { type: "object" }],
  }));
  definitions.logger = {
    type: "object",
    properties: {
      MinimumLevel: section("Events below this level are skipped.", {
        anyOf: [
          {
            type: "object",
            properties: {
              Default: section("The level of sources without an override.", level),
              ControlledBy: section("A level switch that replaces Default, as $name.", TEXT),
              Override: section(
                "A level or a $switch for each source and the sources below it.",
                mapOf(level),
              ),
            },
          },
          { allOf: [level, { not: { type: "object" } }] },
        ],
      }),
      LevelSwitches: section("Levels that can change while the app runs, by name.", mapOf(level)),
      FilterSwitches: section("Filter expressions that can change while the app runs.", { type: "object" }),
      WriteTo: section("The sinks.", resolved("sinks")),
      AuditTo: section("The sinks whose failure makes the log call throw.", resolved("sinks")),
      Enrich: section("The enrichers, masking among them.", resolved("enrichers")),
      Filter: section("An event is written only if every filter passes it.", resolved("filters")),
      Destructure: section("Policies and limits for capture.", resolved("destructuringPolicies")),
      Properties: section("Properties that every event gets.", { type: "object" }),
      Using: section("Modules whose plugin adds names. A .NET assembly is passed over.", listOf(TEXT)),
      Remove: section("Inherited sinks and enrichers to drop, by name.", listOf(listOf(TEXT))),
      Types: section("A module path for each .NET type of your own.", mapOf(TEXT)),
      ...mapValues(SECTION_ARGUMENTS, argument),
    },
  };

  const settingsFiles = Object.values(plugin)
    .flatMap(Object.values)
    .flatMap(({ args }) => withSettingsFile(args ?? {}))
    .map((schema) => [schema.settingsFile.section, argument(schema)]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "hushlog settings",
    type: "object",
    properties: {
      Serilog: { description: "The logger, for .NET and Node alike.", allOf: [ref("logger")] },
      Hushlog: {
        description: "Laid over the Serilog section. .NET does not read it.",
        allOf: [ref("logger")],
      },
      ...Object.fromEntries(settingsFiles),
    },
    definitions,
  };
}

function withSettingsFile(schema) {
  return schema.settingsFile ? [schema] : Object.values(schema.properties ?? {}).flatMap(withSettingsFile);
}
