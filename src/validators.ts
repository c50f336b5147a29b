import type { BuiltIns } from "@hushlog/settings-config/internal";

/**
 * The build replaces this file with the validators of the built-in schemas, so that an app does not
 * load ajv's compiler at start. Run from the sources, they are compiled on use.
 */
export const validatorFor: BuiltIns["validatorFor"] = undefined;
