import type { Parcel } from "../sinks/batching/destination.js";

/** An event as one line of text, which is how it waits in memory and on disk. */
export type Line = Parcel<string>;
