import { maskedDiagnostic } from "./diagnostic-masker.js";
import { sharedState } from "./shared-state.js";

interface SelfLogState {
  listener: ((message: string) => void) | undefined;
  isWriting: boolean;
}

const state = sharedState<SelfLogState>("selfLog", () => ({ listener: undefined, isWriting: false }));

/** The logger's own diagnostics. They never hold a logged value or a credential. */
export const SelfLog = {
  /** Sends each diagnostic to `listener`, in place of any earlier one. */
  enable(listener: (message: string) => void): void {
    if (typeof listener !== "function") throw new TypeError("SelfLog.enable needs a function.");
    state.listener = listener;
  },

  /** Stops sending diagnostics. */
  disable(): void {
    state.listener = undefined;
  },

  /** For plugins: adds a diagnostic. Keep logged values and credentials out of it. */
  write(message: string): void {
    if (state.listener !== undefined && !state.isWriting) writeMaskedToSelfLog(maskedDiagnostic(message));
  },
};

export function writeMaskedToSelfLog(message: string): void {
  if (state.listener === undefined || state.isWriting) return;
  state.isWriting = true;
  try {
    state.listener(message);
  } catch {
    // A broken listener has nowhere left to be reported.
  } finally {
    state.isWriting = false;
  }
}

export function isSelfLogWriting(): boolean {
  return state.isWriting;
}

const SAFE_MESSAGE = Symbol.for("hushlog.safeMessage");

/** A fault whose message we wrote ourselves, so that diagnostics may print it. */
export class ReportableError extends Error {}

Object.defineProperty(ReportableError.prototype, SAFE_MESSAGE, { value: true });

/** Names a fault by its type, code and place. A stranger's message is left out: it may quote a secret. */
export function describeFault(fault: unknown): string {
  try {
    const { name, code, syscall, message, stack } = fault as NodeJS.ErrnoException;
    if (SAFE_MESSAGE in (fault as object)) return message;
    const label = [name, code, syscall].filter(
      (part) => typeof part === "string" && /^[\w.]{1,40}$/.test(part),
    );
    const frames = String(stack).slice(String(stack).indexOf(message) + message.length);
    const place = syscall === undefined ? /\n\s+(at .*:\d+:\d+\)?)/.exec(frames)?.[1] : undefined;
    return [label.join(" ") || "an error", place].filter(Boolean).join(" ");
  } catch {
    return `a thrown ${typeof fault}`;
  }
}
