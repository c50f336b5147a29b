import type { Role } from "../catalog/kinds.js";
import type { Setting } from "../settings/setting.js";

/** A place where the configuration names something, in whichever syntax. */
export interface Mention {
  readonly role: Role;
  /** The whole of it. */
  readonly entry: Setting;
  readonly name: string;
  readonly nameAt: Setting;
  readonly args?: Setting | undefined;
  /** Keys of `args` that are not arguments. */
  readonly except?: readonly string[];
  /** It is in a list that can do without it, if only .NET has it. */
  readonly maySkip?: boolean;
}
