import type { MessageTemplate } from "./message-template.js";

/** To keep the download small, each message is parsed. */
export function findTemplate(
  text: string,
  kept: ReadonlyMap<string, MessageTemplate | null>,
): MessageTemplate | null | undefined {
  return kept.get(text);
}

export function forgetUses(): void {}
