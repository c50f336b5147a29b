// A bundler cannot tell which options an app will use. So in a bundle for a browser, the build leads calls of
// what only an option needs through here, and `import "hushlog/extras"` supplies it.
import { ReportableError } from "./self-log.js";

type Extra = (...args: unknown[]) => unknown;

let supplied: Readonly<Record<string, Extra>> = {};

export function supplyExtras(extras: typeof supplied): void {
  supplied = extras;
}

export function extra(name: string, feature: string): Extra {
  if (name in supplied) return supplied[name];
  if (feature === "") return () => undefined;
  throw new ReportableError(`In a bundle for a browser, ${feature} needs: import "hushlog/extras";`);
}
