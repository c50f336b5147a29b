export { type Annotated, annotatedMembers, isAnnotated, LOGGED_MEMBERS } from "./annotations.js";
export { kindOf } from "./classify.js";
export { captureError } from "./errors.js";
export { plainSizeOf } from "./plain-size.js";
export type { Class } from "./policies.js";
export { DEFAULT_CAPTURE } from "./settings.js";
export { Snapshot } from "./snapshot.js";
export { CIRCULAR, entriesOf, groupPairs, OVER_BUDGET, readMember, UNREADABLE } from "./summaries.js";
