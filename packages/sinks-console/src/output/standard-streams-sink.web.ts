import { webConsoleSink } from "./web-console-sink.js";

export const standardStreamsSink: typeof webConsoleSink = webConsoleSink;
