import type { NumberWriter } from "./standard-format.js";

/** To keep the download small, each number takes the exact way. */
export function withQuickFixed(_format: string, exact: NumberWriter): NumberWriter {
  return exact;
}
