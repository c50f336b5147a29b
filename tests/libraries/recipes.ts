import { join } from "node:path";
import { withSensitiveDataMasking } from "hushlog";
import { blocksOf } from "../docs/blocks.js";
import { temporaryApp } from "../support/apps.js";
import { recordingLogger } from "../support/logging.js";

/** Loads a recipe from the manual, so that what is tested is what users copy. */
export function recipe(name) {
  const { code } = blocksOf("docs/other-loggers.md").find(({ title }) => title === name);
  return import(join(temporaryApp({ [name]: code }), name));
}

export const maskedLogger = () =>
  recordingLogger((configuration) => configuration.enrich(withSensitiveDataMasking()));
