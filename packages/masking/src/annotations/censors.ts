import { kindOf } from "@hushlog/logger/internal/capture";
import { MaskedText, stringOf, type Value } from "@hushlog/logger/internal/values";
import { REDACTED } from "./members.js";

export type Censor = (value: unknown) => unknown;

const CARD_NUMBER = /(?<!\d)\d(?:[ -]?\d){11,18}(?!\d)/g;

/** The text of a scalar. An object has none: its `toString` or JSON could show a member that is annotated. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean")
    return String(value);
  const kind = kindOf(value);
  if (kind === "captured") return stringOf(value as Value);
  if (kind === "date") return (value as Date).toJSON() ?? undefined;
  return kind === "literal" || kind === "boxed" ? String(value) : undefined;
}

/** Censors a scalar's text, and a list item by item. Null stays, and an object is replaced whole. */
export function textCensor(censorText: (text: string) => unknown): Censor {
  const censorItem: Censor = (value) => {
    if (value === null || value === undefined) return value;
    const text = textOf(value);
    return text === undefined ? new MaskedText(REDACTED) : censorText(text);
  };
  return (value) => (Array.isArray(value) ? value.map(censorItem) : censorItem(value));
}

/** An empty or short value gives the mask alone, so the result says nothing about the length. */
export function redact(value: unknown, showFirst: number, showLast: number, mask: string): MaskedText {
  const text = textOf(value) ?? "";
  // Counted in code points, of which only those near the ends matter.
  const reach = 2 * (showFirst + showLast) + 2;
  const head = Array.from(text.slice(0, reach));
  if (head.length <= showFirst + showLast) return new MaskedText(mask);
  const last = showLast === 0 ? [] : Array.from(text.slice(-reach)).slice(-showLast);
  return new MaskedText(head.slice(0, showFirst).join("") + mask + last.join(""));
}

/** A value within the threshold comes back as it is, so masking still reads it. */
export function removeIfLarge(value: unknown, threshold: number): unknown {
  const length = lengthOf(value);
  return length > threshold ? new MaskedText(`***Large Data Removed*** [Length: ${length}]`) : value;
}

function lengthOf(value: unknown): number {
  if (kindOf(value) === "bytes") return (value as ArrayBuffer).byteLength;
  try {
    return (textOf(value) ?? JSON.stringify(value, measurable) ?? "").length;
  } catch {
    // A cycle has no length, and capture's own limits will bound it.
    return 0;
  }
}

function measurable(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return Number(value);
  const kind = kindOf(value);
  return kind === "map" || kind === "set" ? [...(value as Iterable<unknown>)] : value;
}

export function maskCardNumber(text: string, maskCharacter: string): unknown {
  const around = text.split(CARD_NUMBER);
  if (around.length === 1) return new MaskedText(text === "" ? "" : maskCharacter.repeat(16));
  const cards = text.match(CARD_NUMBER) ?? [];
  const masked = around.map((part, index) => {
    const digits = cards[index]?.replace(/\D/g, "") ?? "";
    const card = maskCharacter.repeat(Math.max(digits.length - 4, 0)) + digits.slice(-4);
    return part.replace(/\d/g, () => maskCharacter) + card;
  });
  // Words beside the number are left for masking to read.
  return around.join("").trim() === "" ? new MaskedText(masked.join("")) : masked.join("");
}

export function maskSocialSecurityNumber(
  text: string,
  digitsToShow: number,
  maskCharacter: string,
): MaskedText {
  const digits = text.replace(/[\s-]/g, "");
  if (digits === "") return new MaskedText("");
  const hidden = /^\d{9}$/.test(digits) ? 9 - digitsToShow : 9;
  let at = 0;
  return new MaskedText("###-##-####".replace(/#/g, () => (at++ < hidden ? maskCharacter : digits[at - 1])));
}
