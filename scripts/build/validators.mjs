import { Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { transformSync } from "esbuild";

/** The module that the build replaces with ajv's standalone code for each built-in schema. */
export const VALIDATORS = "src/validators.ts";

/** ajv copies a schema into its code, rules that accept anything included. */
function withoutEmptyRules(key, value) {
  if (key !== "properties") return value;
  const acceptsAll = (schema) =>
    /^(?:true|[{}[\],:]|"(?:properties|items|allOf)")*$/.test(JSON.stringify(schema, withoutEmptyRules));
  return Object.fromEntries(Object.entries(value).filter(([, schema]) => !acceptsAll(schema)));
}

export function compileValidators({ plugin, KINDS, AJV_OPTIONS, validationSchemaOf }) {
  // Counting UTF-16 units for `minLength` keeps the code free of imports from ajv.
  const options = { ...AJV_OPTIONS, unicode: false, logger: false, code: { source: true } };
  const namesBySchema = new Map();
  for (const kind of KINDS) {
    for (const [name, { args }] of Object.entries(plugin[kind] ?? {})) {
      if (args === undefined) continue;
      const schema = JSON.stringify(validationSchemaOf(args), withoutEmptyRules);
      namesBySchema.set(schema, [...(namesBySchema.get(schema) ?? []), `${kind}.${name}`]);
    }
  }
  return [...namesBySchema].map(([schema, names]) => {
    const ajv = new Ajv(options);
    const validator = ajv.compile(JSON.parse(schema));
    const code = standaloneCode(ajv, validator);
    if (code.includes("require(")) throw new Error(`The schema of ${names[0]} needs ajv at run time.`);
    return { names, code: transformSync(code).code, acceptsEmpty: validator({}) };
  });
}

function lookUp(validators, load) {
  const cases = validators.map((validator) => {
    const labels = validator.names.map((name) => `    case ${JSON.stringify(name)}:\n`).join("");
    return `${labels}      return ${validator.acceptsEmpty ? "isEmpty ? () => true : " : ""}${load(validator)};\n`;
  });
  return `(kind, name, isEmpty) => {\n  switch (kind + "." + name) {\n${cases.join("")}  }\n};\n`;
}

/** A file for each, so that an app loads only those that its configuration gives arguments to. */
export function validatorFiles(validators) {
  const fileOf = ({ names }) => `validators/${names[0]}.cjs`;
  return {
    files: Object.fromEntries(validators.map((validator) => [fileOf(validator), validator.code])),
    loader: `exports.validatorFor = ${lookUp(validators, (validator) => `require("./${fileOf(validator)}")`)}`,
  };
}

/** All in one ES module. They need no `new Function`, which edge runtimes forbid. */
export function validatorModule(validators) {
  const load = ({ code }) => `((module) => {\n${code}return module.exports;\n})({})`;
  return `export const validatorFor = ${lookUp(validators, load)}`;
}
