// What the other packages of this repository build on. Not for users: it changes without notice.
export { createSecretFinder, type SecretFinder } from "./finder/secret-finder.js";
export { replaceSpans, type SecretSpan } from "./scanning/span.js";
export { maskingOptionsOf } from "./stage/mask-stage.js";
