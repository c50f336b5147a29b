// What the root, the command and the build use. Not for users: it changes without notice.

export { AJV_OPTIONS, validationSchemaOf } from "./binding/validation.js";
export type { BuiltIns } from "./catalog/catalog.js";
export { DOTNET_ONLY } from "./catalog/dotnet-names.js";
export { KINDS, roleOf } from "./catalog/kinds.js";
export { type Inspection, inspectConfiguration, type OutlineNode } from "./inspection.js";
export { describeProblem } from "./problems/problems.js";
export { type ConfigurationReader, createReader } from "./read-from.js";
export { SECTION_ARGUMENTS, SINK_ARGUMENTS } from "./references/own-arguments.js";
