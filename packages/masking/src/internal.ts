// What the other packages of this repository build on. Not for users: it changes without notice.
export { createSecretFinder, type SecretFinder } from "./spans/secret-finder.js";
export { replaceSpans, type SecretSpan } from "./spans/span.js";
export { maskingOptionsOf } from "./stage/mask-stage.js";
