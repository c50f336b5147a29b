export { type CliOptions, runCli } from "./run.js";
