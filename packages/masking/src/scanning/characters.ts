// One read beyond the ends of a string makes V8 use a slow path at that place for good, so these two check first.

/** 0 beyond the ends of the text. */
export function codeAt(text: string, at: number): number {
  return at >= 0 && at < text.length ? text.charCodeAt(at) : 0;
}

/** The null character beyond the ends of the text. */
export function characterAt(text: string, at: number): string {
  return at >= 0 && at < text.length ? text[at] : "\0";
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

export function isAlphanumeric(code: number): boolean {
  return isLetter(code) || isDigit(code);
}

/** Up to `length` characters before `at`. */
export function textBefore(text: string, at: number, length: number): string {
  return text.slice(Math.max(0, at - length), at);
}
