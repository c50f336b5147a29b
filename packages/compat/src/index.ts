export { type MaskFormat, maskFormat } from "./winston.js";
