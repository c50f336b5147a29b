import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repositoryRoot } from "./folders.js";
import { parseLines } from "./logging.js";

export { revive, reviveError } from "./revive.mjs";

/** The conformance cases and reference documents live beside the checkout. */
export const sharedFolder = process.env.HUSHLOG_SHARED ?? join(repositoryRoot, "..", "shared");

export const readCases = (name) => parseLines(readFileSync(join(sharedFolder, "conformance", name), "utf8"));
