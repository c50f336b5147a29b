import { Engine } from "../engine/engine.js";
import type { MaskingOptions } from "../options/options.js";
import { readProfile } from "./profile.js";

/** An engine with the profile that its options name. Throws when the options are not valid. */
export function createEngine(options: MaskingOptions | undefined): Engine {
  return new Engine(options, readProfile);
}
