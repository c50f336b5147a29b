import { CapturedError } from "../../values/captured-error.js";

const END_OF_MESSAGE = /\r?\n(?: {2,8}|\t)(?:at |(?:message|properties|cause|errors\[\d+\]): )/;
const HEADING = /^([\w$.`+]+)(?: \[\w+\]| \(0x[\dA-F]+\))?(?:: |$)/;

/** An error whose text is `text`, as Node or .NET prints one. Its type and message are read off the top. */
export function errorFromText(text: string): CapturedError {
  const top = text.slice(0, END_OF_MESSAGE.exec(text)?.index);
  const heading = HEADING.exec(top);
  return new CapturedError(heading?.[1] ?? "Error", top.slice(heading?.[0].length), text || "Error");
}
