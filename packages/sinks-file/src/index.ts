export { fileSink } from "./file-sink.js";
export type { RollingInterval } from "./naming/periods.js";
export { plugin } from "./plugin.js";
export type { FileSinkArgs } from "./settings.js";
export type { FileEncoding } from "./writing/encodings.js";
export type { FileLifecycleHooks, FileStream, OpenedFileStream } from "./writing/hooks.js";
