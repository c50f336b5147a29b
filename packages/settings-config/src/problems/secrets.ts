import type { Setting } from "../settings/setting.js";
import { expandVariables } from "../settings/variables.js";

export const HIDDEN = "***";

const SECRET_KEY =
  /(?:key|token|secret|passw(?:or)?d|pwd|pass|passphrase|credential|connection_?string|auth|authorization|authentication|header|cookie|dsn|webhook(?:_?url)?|salt|signature)s?$/i;

/** For arguments that no schema describes. Keys in the plural, such as `UrlKeys`, list names. */
export function isSecretKey(key: string): boolean {
  return SECRET_KEY.test(key) && !/keys$/i.test(key);
}

/** Hides the credentials that a URL or a connection string carries. */
export function withoutCredentials(text: string): string {
  return text
    .replace(/(:\/\/)[^\s"']*@/g, `$1${HIDDEN}@`)
    .replace(/(:\/\/[^\s?"']*\?)[^\s"']+/g, `$1${HIDDEN}`)
    .replace(/((?:key|token|secret|password|pwd|sig)=)[^\s;&"']+/gi, `$1${HIDDEN}`);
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
  return `"${withoutCredentials(name.slice(0, 200))}"`;
}

/** The first line of a fault's message, without the secrets of the configuration that it may quote. */
export function safeMessage(fault: unknown, root: Setting, marked: ReadonlySet<Setting>): string {
  const { message = typeof fault === "string" ? fault : "It gave no reason." } = Object(
    fault,
  ) as Partial<Error>;
  const suspects = root.descendants().filter((each) => isSecretKey(each.key) && !isShellFolder(each));
  const secrets = [
    ...suspects.flatMap((each) => [each, ...each.children]),
    ...[...marked].flatMap((each) => each.descendants()),
  ]
    .flatMap(({ scalar }) => (scalar === undefined ? [] : [scalar.text, expandVariables(scalar.text)]))
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)])
    .filter((secret) => secret.length >= 4 && !/^(?:true|false)$/i.test(secret))
    .sort((a, b) => b.length - a.length);
  const whole = secrets.reduce((text, secret) => text.replaceAll(secret, HIDDEN), String(message));
  return withoutCredentials(whole.trim().split("\n")[0].slice(0, 1000));
}

/** A shell's variables for the working directory read like a password's, and would blot out every path. */
function isShellFolder({ path }: Setting): boolean {
  return path === "PWD" || path === "OLDPWD";
}

/** Whether a name says that its job is to hide data, so that skipping it could leak. */
export function isProtective(name: string): boolean {
  return /mask|sensitive|redact|sanitiz|censor/i.test(name);
}
