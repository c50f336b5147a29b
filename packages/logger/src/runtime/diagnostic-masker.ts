import { sharedState } from "./shared-state.js";

/** What masking lends to diagnostics. Nothing here imports masking, so a logger without it stays small. */
export interface DiagnosticMasker {
  maskText(text: string): string;
  /** Whether the whole of `value` is a secret, as a setting named `key`. */
  hides(key: string, value: string): boolean;
}

const state = sharedState<{ masker?: DiagnosticMasker; isMasking?: boolean }>("diagnosticMasker", () => ({}));

const WITHHELD = "A diagnostic was withheld, because it could not be masked.";

export function maskDiagnosticsWith(masker: DiagnosticMasker): void {
  state.masker = masker;
}

/** It fails closed, also for a diagnostic that the masker itself writes. */
export function maskedDiagnostic(message: string): string {
  if (state.masker === undefined) return message;
  if (state.isMasking) return WITHHELD;
  state.isMasking = true;
  try {
    return state.masker.maskText(String(message));
  } catch {
    return WITHHELD;
  } finally {
    state.isMasking = false;
  }
}
