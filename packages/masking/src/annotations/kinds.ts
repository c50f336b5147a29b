import type { DestructuringPolicy } from "@hushlog/logger";
import { ReportableError } from "@hushlog/logger/internal/runtime";
import { MaskedText } from "@hushlog/logger/internal/values";
import { type AnnotationKind, annotationKind } from "./annotation.js";
import { maskCardNumber, maskSocialSecurityNumber, redact, removeIfLarge, textCensor } from "./censors.js";
import { type MemberRule, REDACTED } from "./members.js";
import { count, type Option, readOptions, text } from "./options.js";

function builtIn<Options extends object>(
  name: string,
  table: { readonly [Name in keyof Options]: Option<Options[Name]> },
  effect: (options: Options) => Omit<MemberRule, "kind">,
): AnnotationKind<Partial<Options>> {
  return annotationKind(name, (given) => ({
    kind: Symbol.for(`hushlog.annotation.${name}`),
    ...effect(readOptions(name, given, table)),
  }));
}

/** Logs `***REDACTED***`, or `mask`, between the first `showFirst` and the last `showLast` characters. */
export const Redacted: AnnotationKind<{ showFirst?: number; showLast?: number; mask?: string }> = builtIn(
  "Redacted",
  { showFirst: count(0), showLast: count(0), mask: text(REDACTED) },
  ({ showFirst, showLast, mask }) => ({ censor: (value) => redact(value, showFirst, showLast, mask) }),
);

/** Logs only the length of a value that is longer than `threshold`, which is 1024 unless given. */
export const LargeData: AnnotationKind<{ threshold?: number }> = builtIn(
  "LargeData",
  { threshold: count(1024) },
  ({ threshold }) => ({ censor: (value) => removeIfLarge(value, threshold) }),
);

/** Logs `****`, or `mask`, whatever the value is. */
export const SensitiveData: AnnotationKind<{ mask?: string }> = builtIn(
  "SensitiveData",
  { mask: text("****") },
  ({ mask }) => ({ censor: () => new MaskedText(mask) }),
);

/** Logs a card number as `XXXXXXXXXXXX3456`. Anything else is hidden whole. */
export const CreditCardMask: AnnotationKind<{ maskCharacter?: string }> = builtIn(
  "CreditCardMask",
  { maskCharacter: text("X") },
  ({ maskCharacter }) => ({ censor: textCensor((card) => maskCardNumber(card, maskCharacter)) }),
);

/** Logs a social security number as `XXX-XX-6789`. Anything else is hidden whole. */
export const SocialSecurityMask: AnnotationKind<{ digitsToShow?: number; maskCharacter?: string }> = builtIn(
  "SocialSecurityMask",
  { digitsToShow: count(4, 8), maskCharacter: text("X") },
  ({ digitsToShow, maskCharacter }) => ({
    censor: textCensor((number) => maskSocialSecurityNumber(number, digitsToShow, maskCharacter)),
  }),
);

/** Leaves the member out. */
export const NotLogged: AnnotationKind = builtIn("NotLogged", {}, () => ({ presence: "omitted" }));

/** Opts the member in: once a class or its base uses this, its other members are left out. */
export const Logged: AnnotationKind = builtIn("Logged", {}, () => ({ presence: "opted-in" }));

/** Marks the member for `withSensitiveInformationIsolation`, which moves it under `__sensitiveInfo`. */
export const LogAsSensitive: AnnotationKind = builtIn("LogAsSensitive", {}, () => ({ presence: "isolated" }));

/**
 * Makes a kind of annotation of your own. `censor` gets the member's text and the annotation's options,
 * and returns the text to log, which masking still reads. If it throws, the value is hidden whole.
 */
export function defineCensor<Options = never>(
  censor: (text: string, options: Options | undefined) => string,
): AnnotationKind<Options>;
/** A censor that returns null has its member logged as null. */
export function defineCensor<Options = never>(
  censor: (text: string, options: Options | undefined) => string | null,
): AnnotationKind<Options>;
export function defineCensor<Options = never>(
  censor: (text: string, options: Options | undefined) => string | null,
): AnnotationKind<Options> {
  if (typeof censor !== "function") throw new TypeError("defineCensor needs a function from text to text.");
  const kind = Symbol(censor.name);
  return annotationKind<Options>(censor.name || "Censor", (options) => ({
    kind,
    censor: textCensor((value) => {
      const censored: unknown = censor(value, options);
      if (typeof censored === "string" || censored === null) return censored;
      throw new ReportableError("a censor must return a string or null");
    }),
  }));
}

/** Changes nothing, because annotations always apply. It lets a configuration written for .NET load. */
export function usingAttributes(): DestructuringPolicy {
  return { tryDestructure: () => undefined };
}
