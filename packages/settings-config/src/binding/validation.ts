import type { ArgumentSchema } from "@hushlog/logger";
import { nodeProcess, reportOnce } from "@hushlog/logger/internal/runtime";
import type { Listing } from "../catalog/catalog.js";
import { loadAjv } from "../catalog/dependencies.lazy.cjs";
import type { Validator, Violation } from "../catalog/validator.js";
import { type Bound, dataOf, isInvalid, partAt } from "./bound.js";
import { describeTypes } from "./scalars.js";
import { reasonOf, type Scope } from "./scope.js";

/** Formats are checked while binding, which also converts them. */
export const AJV_OPTIONS = {
  allErrors: true,
  strict: false,
  validateFormats: false,
  validateSchema: false,
} as const;

const NOT_FOR_VALIDATION = [
  "description",
  "default",
  "aliases",
  "secret",
  "strict",
  "format",
  "settingsFile",
  "$schema",
  "$id",
];
const MAPS_OF_SCHEMAS = ["properties", "patternProperties", "definitions", "$defs"];
const NESTED_SCHEMAS = ["items", "additionalProperties", "anyOf", "oneOf", "allOf"];
const FOR_ANY_TYPE = ["const", "not", "if", "$ref", "anyOf", "oneOf", "allOf"];
const FOLLOWED_BY_BINDING = ["properties", "items", "additionalProperties"];

/**
 * The plain JSON Schema of arguments after binding, when references are names and time spans are numbers.
 * It leaves out the types that binding has checked, because an app loads the compiled code at each start.
 */
export function validationSchemaOf(schema: ArgumentSchema | boolean, isBound = true): object | boolean {
  if (typeof schema === "boolean") return schema;
  if (schema.resolve !== undefined || schema.raw || schema.ignored || schema.format === "time-span")
    return true;
  if (isBound && schema.anyOf !== undefined && schema.allOf === undefined && differInType(schema.anyOf)) {
    const { anyOf, ...rest } = schema;
    return {
      ...(validationSchemaOf(rest) as object),
      allOf: anyOf.map((branch) => validationSchemaOf(branch)),
    };
  }
  const convert = (keyword: string, value: unknown): unknown => {
    const inner = (member: unknown): object | boolean =>
      validationSchemaOf(member as ArgumentSchema, isBound && FOLLOWED_BY_BINDING.includes(keyword));
    if (MAPS_OF_SCHEMAS.includes(keyword)) {
      return Object.fromEntries(Object.entries(value as object).map(([key, member]) => [key, inner(member)]));
    }
    if (!NESTED_SCHEMAS.includes(keyword)) return value;
    return Array.isArray(value) ? value.map(inner) : inner(value);
  };
  const dropped = isBound ? [...NOT_FOR_VALIDATION, "enum", "type"] : NOT_FOR_VALIDATION;
  const keywords = Object.entries(schema).filter(([keyword]) => !dropped.includes(keyword));
  return Object.fromEntries(keywords.map(([keyword, value]) => [keyword, convert(keyword, value)]));
}

/** Then each one's keywords pass the values of the others, so all can be checked at once, with better errors. */
function differInType(branches: readonly ArgumentSchema[]): boolean {
  const types = branches.map(({ type }) => (type === "integer" ? "number" : type));
  const isPlain = branches.every(
    (branch) => typeof branch.type === "string" && !FOR_ANY_TYPE.some((keyword) => keyword in branch),
  );
  return isPlain && new Set(types).size === types.length;
}

const compiled = new WeakMap<ArgumentSchema, Validator>();

function compile(schema: ArgumentSchema, name: string): Validator {
  if (nodeProcess === undefined) {
    reportOnce(
      `This runtime cannot compile a schema, so only the names and types of the arguments of ${name} are checked.`,
    );
    return () => true;
  }
  const validator = compiled.get(schema) ?? new (loadAjv())(AJV_OPTIONS).compile(validationSchemaOf(schema));
  compiled.set(schema, validator);
  return validator;
}

/** Checks bound arguments against the rest of their schema: what is required, ranges, patterns and so on. */
export function validate({ kind, name, entry, isBuiltIn }: Listing, args: Bound, { reading }: Scope): void {
  if (entry.args === undefined) return;
  const data = dataOf(args);
  const isEmpty = Object.keys(data ?? {}).length === 0;
  let validator: Validator;
  try {
    validator =
      (isBuiltIn && reading.catalog.builtIns.validatorFor?.(kind, name, isEmpty)) ||
      compile(entry.args, name);
  } catch (fault) {
    reading.problems.error(args.setting, `The schema of ${name} is not valid: ${reasonOf(fault, reading)}`);
    return;
  }
  if (validator(data)) return;
  for (const violation of tellingViolations(validator.errors ?? [], args)) {
    reading.problems.error(locate(args, violation.instancePath).setting, describe(violation, name));
  }
}

/** Leaves out what binding has reported, and the complaints of alternatives that were not meant. */
function tellingViolations(violations: readonly Violation[], args: Bound): Violation[] {
  const unions = violations.filter(({ keyword }) => keyword === "anyOf" || keyword === "oneOf");
  const isNoise = ({ keyword, instancePath }: Violation): boolean =>
    ["type", "anyOf", "oneOf"].includes(keyword) &&
    unions.some((union) => union.instancePath === instancePath);
  const telling = violations.filter((violation) => !isNoise(violation));
  const unexplained = unions.filter(
    (union) => !telling.some((each) => each.instancePath.startsWith(union.instancePath)),
  );
  return [...telling, ...unexplained].filter(({ keyword, instancePath }) => {
    const bound = locate(args, instancePath);
    return keyword === "required" ? bound.type !== "invalid" : !isInvalid(bound) && !isFromCode(bound);
  });
}

const isFromCode = (bound: Bound): boolean => bound.type === "value" && Object(bound.value) === bound.value;

function locate(args: Bound, pointer: string): Bound {
  const steps = pointer.split("/").slice(1);
  return partAt(
    args,
    steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")),
  );
}

const COMPARISONS: Readonly<Record<string, string>> = {
  ">=": "at least",
  "<=": "at most",
  ">": "more than",
  "<": "less than",
};

function describe({ keyword, instancePath, params, message }: Violation, name: string): string {
  if (keyword === "required") {
    const missing = `"${params.missingProperty}"`;
    return instancePath === "" ? `${name} needs the argument ${missing}.` : `The key ${missing} is missing.`;
  }
  if (keyword === "type") return `Expected ${describeTypes(String(params.type).split(","))}.`;
  if (params.comparison !== undefined)
    return `It must be ${COMPARISONS[String(params.comparison)]} ${params.limit}.`;
  if ((keyword === "minLength" || keyword === "minItems") && params.limit === 1)
    return "It must not be empty.";
  return `It ${message?.replace("NOT", "not")}.`;
}
