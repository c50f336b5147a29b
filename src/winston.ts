export { type MaskFormat, maskFormat } from "@hushlog/compat";
