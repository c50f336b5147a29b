export { pinoError, pinoFormat, pinoValues } from "./formats/pino.js";
export { JSON_OPENINGS } from "./lines/json-members.js";
export { lineEncoder } from "./lines/line-encoder.js";
export type { Fields, LineFormat } from "./lines/line-format.js";
export { processIdentity } from "./lines/process-identity.js";
export { formatterNamed } from "./named-formatters.js";
export { prettyFormatter } from "./pretty/pretty-formatter.js";
