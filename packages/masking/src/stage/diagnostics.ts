import { type DiagnosticMasker, maskDiagnosticsWith } from "@hushlog/logger/internal/runtime";
import type { Engine } from "../engine/engine.js";
import { valueMaskerFor } from "../learning/value-masker.js";
import { createEngine } from "../profiles/create-engine.js";

const HIDDEN = "***";

/** In an event these names are usually harmless. In a setting they usually hold a credential. */
const SETTING_NAMES =
  "*key *pass *auth *authentication *header *headers *dsn *webhook *webhookUrl *webhook_url *salt *signature *connectionString *connectionStrings *connection_string *token *tokens *secret *secrets *password *pwd *credential *credentials";

/**
 * The default masking, for what hushlog prints of itself. Its engines are its own, since a diagnostic may
 * be written in the middle of masking an event, and they are built only once something is printed.
 */
export function createDiagnosticMasker(): DiagnosticMasker {
  let maskText: ((text: string) => string) | undefined;
  let byName: Engine | undefined;
  return {
    maskText(text) {
      maskText ??= textMasker();
      return maskText(text);
    },
    hides(key, value) {
      byName ??= createEngine({
        operators: ["SecretKeys"],
        maskValue: HIDDEN,
        maskProperties: SETTING_NAMES.split(" ").map((name) => ({ name, options: { wildcardMatch: true } })),
      });
      const masked = byName.mask(value, byName.book.forKey(key));
      byName.text.tally.length = 0;
      return masked === HIDDEN;
    },
  };
}

/** From now on, `SelfLog` and the notices on stderr are masked too. */
export function maskDiagnostics(): void {
  maskDiagnosticsWith(createDiagnosticMasker());
}

function textMasker(): (text: string) => string {
  const engine = createEngine({ maskValue: HIDDEN });
  const mask = valueMaskerFor(engine);
  return (text) => {
    const masked = mask(text, undefined) as string;
    engine.text.tally.length = 0;
    return masked;
  };
}
