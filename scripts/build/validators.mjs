import { Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { transformSync } from "esbuild";

/** ajv copies a schema into its code, rules that accept anything included. */
function withoutEmptyRules(key, value) {
  if (key !== "properties") return value;
  const acceptsAll = (schema) =>
    /^(?:true|[{}[\],:]|"(?:properties|items|allOf)")*$/.test(JSON.stringify(schema, withoutEmptyRules));
  return Object.fromEntries(Object.entries(value).filter(([, schema]) => !acceptsAll(schema)));
}

/** The module that takes the place of `src/validators.ts`: ajv's standalone code for each built-in schema. */
export function validatorsModule({ plugin, KINDS, AJV_OPTIONS, validationSchemaOf }) {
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
  // Each is wrapped in a function, which V8 compiles only if the configuration names that entry.
  const cases = [...namesBySchema].map(([schema, names]) => {
    const ajv = new Ajv(options);
    const code = standaloneCode(ajv, ajv.compile(JSON.parse(schema)));
    if (code.includes("require(")) throw new Error(`The schema of ${names[0]} needs ajv at run time.`);
    const labels = names.map((name) => `case ${JSON.stringify(name)}:`).join("");
    return `${labels} return load((module) => { ${code} });`;
  });
  const source = `
    function load(define) { const module = {}; define(module); return module.exports; }
    export function validatorFor(kind, name) { switch (kind + "." + name) { ${cases.join("\n")} } }`;
  return transformSync(source, { minify: true }).code;
}
