import { mkdirSync, writeFileSync } from "node:fs";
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

/**
 * Writes ajv's standalone code for each built-in schema to a file of its own, so that an app loads only
 * those that its configuration gives arguments to. Returns the code that finds them.
 */
export function writeValidators({ plugin, KINDS, AJV_OPTIONS, validationSchemaOf }, dist) {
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
  mkdirSync(`${dist}/validators`, { recursive: true });
  const cases = [...namesBySchema].map(([schema, names]) => {
    const ajv = new Ajv(options);
    const validator = ajv.compile(JSON.parse(schema));
    const code = standaloneCode(ajv, validator);
    if (code.includes("require(")) throw new Error(`The schema of ${names[0]} needs ajv at run time.`);
    const file = `validators/${names[0]}.cjs`;
    writeFileSync(`${dist}/${file}`, transformSync(code, { minify: true }).code);
    const result = `${validator({}) ? "isEmpty ? () => true : " : ""}require("./${file}")`;
    return `  ${names.map((name) => `case ${JSON.stringify(name)}:`).join(" ")} return ${result};\n`;
  });
  return `exports.validatorFor = (kind, name, isEmpty) => { switch (kind + "." + name) {\n${cases.join("")}} };\n`;
}
