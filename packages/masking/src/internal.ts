// What the other packages of this repository build on. Not for users: it changes without notice.
export { type Finding, merged, placed, shifted } from "./finder/findings.js";
export { withLooseMembers } from "./finder/loose-members.js";
export { hasNoise, ignoringNoise } from "./finder/noise.js";
export { withRenderings } from "./finder/renderings.js";
export { createSecretFinder, type SecretFinder } from "./finder/secret-finder.js";
export { replaceSpans, type SecretSpan } from "./scanning/span.js";
export { endOfGap, endOfJsonValue, jsonScalars } from "./spans/json-scanner.js";
export { isJson } from "./spans/json-tree.js";
export { maskingOptionsOf } from "./stage/mask-stage.js";
