/** A line beyond either limit comes in pieces. */
export interface LineLimits {
  readonly bytes: number;
  /** Read as JSON, each value takes hundreds of bytes of memory, however short it is. */
  readonly values: number;
}

export const LINE_LIMITS: LineLimits = { bytes: 1024 * 1024, values: 64_000 };

/** Says how a line is beyond the limits, if it is. */
export function excessOver(limits: LineLimits, bytes: number, values: number): string | undefined {
  if (bytes > limits.bytes) return `is over ${limits.bytes >> 20} MB`;
  return values > limits.values ? `has over ${limits.values} values` : undefined;
}

const [COMMA, COLON, BRACKET, BRACE] = [0x2c, 0x3a, 0x5b, 0x7b];

/** At least as many as there are keys, values and holes of a template, if the bytes are JSON. */
export function countValues(bytes: Buffer): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === COMMA || byte === COLON || byte === BRACKET || byte === BRACE) count++;
  }
  return count;
}
