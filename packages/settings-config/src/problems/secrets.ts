import type { DiagnosticMasker } from "@hushlog/logger/internal/runtime";
import type { Setting } from "../settings/setting.js";
import { expandVariables } from "../settings/variables.js";

export const HIDDEN = "***";

/** Without masking's plugin, nothing can tell a secret from any other value, so each counts as one. */
export const WITHOUT_MASKING: DiagnosticMasker = { maskText: (text) => text, hides: () => true };

/** The user and the query of a URL, which may be a credential in any form. */
export function withoutUrlSecrets(text: string): string {
  return text
    .replace(/(:\/\/)[^\s"']*@/g, `$1${HIDDEN}@`)
    .replace(/(:\/\/[^\s?"']*\?)[^\s"']+/g, `$1${HIDDEN}`);
}

/** What a setting's value goes by: its key and, in `{ "name": "ApiKey", "value": … }`, the name beside it. */
export function namesOf({ key, parent }: Setting): string[] {
  const beside = /^value$/i.test(key) ? (parent?.find("name") ?? parent?.find("key"))?.scalar : undefined;
  return beside === undefined ? [key] : [key, beside.text];
}

/** For a URL that no schema describes: a webhook's secret is its path. */
export function withoutUrlPath(text: string): string {
  return text.replace(/^(https?:\/\/[^/]*\/).+/is, `$1${HIDDEN}`);
}

/** A wrong value in quotes if it is a plain word or number, which a misplaced secret rarely is. */
export function quoteValue(text: string): string {
  const isPlain = /^(?:[a-z ]{0,24}|[\d.,: -]{1,12}[a-z]{0,7}|%\w{1,60}%)$/i.test(text);
  return isPlain ? `"${text}"` : "The value";
}

/** A name, a type or a module path, in quotes. */
export function quoteName(name: string): string {
  return `"${withoutUrlSecrets(name).slice(0, 200)}"`;
}

/** The first line of a fault's message, without the secrets of the configuration that it may quote. */
export function safeMessage(
  fault: unknown,
  root: Setting,
  marked: ReadonlySet<Setting>,
  masker: DiagnosticMasker,
): string {
  const { message = typeof fault === "string" ? fault : "It gave no reason." } = Object(
    fault,
  ) as Partial<Error>;
  const quotedOf = ({ scalar }: Setting): string[] =>
    (scalar === undefined ? [] : [scalar.text, expandVariables(scalar.text)])
      .flatMap((text) => [text, JSON.stringify(text).slice(1, -1)])
      .filter(
        (text) => text.length >= 4 && !/^(?:true|false)$/i.test(text) && String(message).includes(text),
      );
  const isSecret = (setting: Setting, text: string): boolean =>
    masker === WITHOUT_MASKING
      ? /\.Args\./i.test(setting.path)
      : !isShellFolder(setting) &&
        [...namesOf(setting), setting.parent?.key ?? ""].some((name) => masker.hides(name, text));
  const secrets = [
    ...root.descendants().flatMap((each) => quotedOf(each).filter((text) => isSecret(each, text))),
    ...[...marked].flatMap((each) => each.descendants()).flatMap(quotedOf),
  ].sort((a, b) => b.length - a.length);
  const whole = secrets.reduce((text, secret) => text.replaceAll(secret, HIDDEN), String(message));
  return masker.maskText(withoutUrlSecrets(whole.trim().split("\n")[0])).slice(0, 1000);
}

/** A shell's variables for the working directory read like a password's, and would blot out every path. */
function isShellFolder({ path }: Setting): boolean {
  return path === "PWD" || path === "OLDPWD";
}

/** Whether a name says that its job is to hide data, so that skipping it could leak. */
export function isProtective(name: string): boolean {
  return /mask|sensitive|redact|sanitiz|censor/i.test(name);
}
