import { builtin } from "./host.js";

/** Twice as many hexadecimal digits as `byteCount`, which is at most 65,536. */
export function randomHex(byteCount: number): string {
  return (
    builtin("node:crypto")?.randomBytes(byteCount).toString("hex") ??
    Array.from(crypto.getRandomValues(new Uint8Array(byteCount)), (byte) =>
      byte.toString(16).padStart(2, "0"),
    ).join("")
  );
}

export function randomUuid(): string {
  // A page that is not served over HTTPS has no `crypto.randomUUID`.
  return (
    builtin("node:crypto")?.randomUUID() ??
    randomHex(16).replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-a$4-")
  );
}
