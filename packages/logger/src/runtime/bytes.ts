import { builtin } from "./host.js";

// In place of `Buffer`. Where Node's is at hand it does the work, because it is several times as fast.
const NodeBuffer = builtin("node:buffer")?.Buffer;

// Jest's jsdom environment has no global encoder.
export const utf8Encoder: InstanceType<typeof TextEncoder> = new (
  builtin("node:util") ?? globalThis
).TextEncoder();
let utf8Decoder: InstanceType<typeof TextDecoder> | undefined;

/** Memory of its own, with any content. */
export function allocateBytes(size: number): Uint8Array {
  return NodeBuffer === undefined ? new Uint8Array(size) : NodeBuffer.allocUnsafeSlow(size);
}

/** The result may share its `buffer` with others. */
export function utf8Of(text: string): Uint8Array {
  return NodeBuffer === undefined ? utf8Encoder.encode(text) : NodeBuffer.from(text);
}

export function utf8Length(text: string): number {
  return NodeBuffer === undefined ? utf8Encoder.encode(text).length : NodeBuffer.byteLength(text);
}

/** Writes to what `allocateBytes` gave, and returns the count of bytes. */
export function putUtf8(bytes: Uint8Array, start: number, text: string): number {
  return NodeBuffer === undefined
    ? utf8Encoder.encodeInto(text, bytes.subarray(start)).written
    : (bytes as Buffer).write(text, start);
}

export function textOfUtf8(bytes: Uint8Array, start = 0, end: number = bytes.length): string {
  if (NodeBuffer?.isBuffer(bytes)) return bytes.toString("utf8", start, end);
  utf8Decoder ??= new (builtin("node:util") ?? globalThis).TextDecoder("utf-8", { ignoreBOM: true });
  return utf8Decoder.decode(bytes.subarray(start, end));
}

/** Reads either alphabet, up to any padding, and passes over other characters. */
export function bytesOfBase64(text: string): Uint8Array {
  if (NodeBuffer !== undefined) return NodeBuffer.from(text, "base64");
  const digits = text
    .replace(/=.*|[^\w+/-]/gs, "")
    .replaceAll("-", "+")
    .replaceAll("_", "/");
  // One digit alone holds no whole byte.
  const whole = digits.length % 4 === 1 ? digits.slice(0, -1) : digits;
  return Uint8Array.from(atob(whole), (character) => character.charCodeAt(0));
}

export function base64Of(bytes: Uint8Array): string {
  if (NodeBuffer !== undefined) return NodeBuffer.from(bytes).toString("base64");
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** For text that is known to be pairs of hexadecimal digits. */
export function bytesOfHex(text: string): Uint8Array {
  if (NodeBuffer !== undefined) return NodeBuffer.from(text, "hex");
  return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}
