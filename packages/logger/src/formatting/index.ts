export { EncodingFormatter, type EventEncoder, encoderFor, formatterOf } from "./encoding-formatter.js";
export { eventIdOf } from "./json/compact-json-formatter.js";
export { errorFromText } from "./reading/error-from-text.js";
export { readJson } from "./reading/json-values.js";
export { readEvent } from "./reading/read-event.js";
export { levelText } from "./text/level-text.js";
export { type OutputDialect, otherProperties } from "./text/output-holes.js";
export { OutputTemplateFormatter } from "./text/output-template.js";
export { escapeFrom, jsonWriter } from "./text/printable.js";
